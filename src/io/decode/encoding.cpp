#include "io/decode/encoding.h"

#include <unicode/ucnv.h>
#include <unicode/utf16.h>

#include <array>

#include "unicode/icu.h"

namespace tstr {

Encoding Encoding::named(const std::string& name) {
  const std::string canonical(Converter(name).name());
  // With these two, a byte-order mark gives the byte order.
  if (canonical.substr(0, canonical.find(',')) == "UTF-16" || canonical == "UTF-32")
    return {canonical.substr(0, 6) + "LE", true};
  return {canonical.starts_with("UTF-") ? canonical.substr(0, canonical.find(',')) : name, false};
}

bool Encoding::is_alias_of(const Encoding& other) const {
  return Converter(name) == Converter(other.name);
}

bool Decoder::decode(std::string_view bytes, Buffer& out) {
  const char* source = bytes.empty() ? "" : bytes.data();
  const char* const source_end = source + bytes.size();
  UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
  while (status == U_BUFFER_OVERFLOW_ERROR) {
    const size_t kept = units_.size();
    units_.resize(kept + bytes.size() + 16);
    char16_t* target = units_.data() + kept;
    status = U_ZERO_ERROR;
    ucnv_toUnicode(converter_.get(), &target, units_.data() + units_.size(), &source, source_end,
                   nullptr, static_cast<UBool>(bytes.empty()), &status);
    units_.resize(static_cast<size_t>(target - units_.data()));
    converter_.after_decoding(std::span(units_).subspan(kept));
  }
  size_t at = 0;
  for (; at < units_.size(); ++at) {
    char32_t code = units_[at];
    if (code < 0x80) {
      out.append(static_cast<char>(code));
      continue;
    }
    if (utf8::is_surrogate(code)) {
      const bool is_lead = U16_IS_SURROGATE_LEAD(code);
      if (is_lead && at + 1 == units_.size() && !bytes.empty()) break;
      if (!is_lead || !U16_IS_TRAIL(units_[at + 1])) return false;
      code = utf8::join_surrogates(code, units_[++at]);
    }
    utf8::append(out, code);
  }
  units_.erase(0, at);
  return U_SUCCESS(status) != 0;
}

void Encoder::convert(std::string_view text, bool is_last, Buffer& out) {
  if (text.empty() && !is_last) return;
  has_begun_ = true;
  units_.clear();
  for (size_t at = 0; at < text.size();) {
    const auto [code, size] = utf8::decode(text, at);
    if (utf8::is_invalid_byte(code)) {
      fail("the byte ", printable(text.substr(at, 1)),
           " is not valid UTF-8, so it cannot be converted to ", name_, Problem::kUnencodableByte);
    }
    if (code > 0xFFFF) units_ += U16_LEAD(code);
    units_ += code > 0xFFFF ? U16_TRAIL(code) : static_cast<char16_t>(code);
    at += size;
  }
  converter_.before_encoding(units_);
  const size_t start = out.size();
  const char16_t* source = units_.data();
  UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
  while (status == U_BUFFER_OVERFLOW_ERROR) {
    const size_t room = std::min<size_t>(2 * units_.size() + 16, 1 << 20);
    char* target = out.extend(room);
    // ICU takes less than 2 GiB at a call.
    const auto left = static_cast<size_t>(units_.data() + units_.size() - source);
    status = U_ZERO_ERROR;
    ucnv_fromUnicode(converter_.get(), &target, target + room, &source,
                     source + std::min(left, room), nullptr, static_cast<UBool>(is_last), &status);
    out.truncate(static_cast<size_t>(target - out.data()));
    if (U_SUCCESS(status) != 0 && left > room) status = U_BUFFER_OVERFLOW_ERROR;
  }
  if (U_SUCCESS(status) != 0) return;
  out.truncate(start);
  std::array<char16_t, UINT8_MAX / 2> units{};
  auto count = static_cast<int8_t>(units.size());
  status = U_ZERO_ERROR;
  ucnv_getInvalidUChars(converter_.get(), units.data(), &count, &status);
  converter_.after_decoding(units);
  const char32_t code = count > 1 ? utf8::join_surrogates(units[0], units[1]) : units[0];
  fail("cannot encode ", quote(utf8::encode(code)), " (U+", utf8::hex_of(code), ") in ", name_,
       Problem::kUnencodableCharacter);
}

}  // namespace tstr
