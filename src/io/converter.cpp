#include "io/converter.h"

#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>

#include <algorithm>
#include <array>

#include "unicode/icu.h"
#include "unicode/letter_case.h"

namespace tstr {
namespace {

struct Correction {
  std::string_view page;
  char16_t ibm;
  char16_t windows;
};

constexpr std::array<Correction, 14> kCorrections{{
    {"437", 0x03BC, 0x00B5},
    {"860", 0x03BC, 0x00B5},
    {"861", 0x03BC, 0x00B5},
    {"862", 0x03BC, 0x00B5},
    {"863", 0x03BC, 0x00B5},
    {"865", 0x03BC, 0x00B5},
    {"864", 0x0025, 0x066A},
    {"864", 0xFEC3, 0xFEC1},
    {"864", 0xFEC7, 0xFEC5},
    {"864", 0xFE7C, 0x0651},
    {"869", 0x0387, 0x00B7},
    {"869", 0x00B4, 0x0384},
    {"1125", 0x00F7, 0x00B7},
    {"1125", 0x00B1, 0x221A},
}};

// IBM's page 852 lacks this one.
constexpr char kNotSignByte = '\xAA';
constexpr char16_t kNotSign = 0xAC;

void decode_not_sign(const void* /*context*/, UConverterToUnicodeArgs* arguments, const char* bytes,
                     int32_t /*size*/, UConverterCallbackReason reason, UErrorCode* status) {
  if (reason != UCNV_UNASSIGNED || *bytes != kNotSignByte) return;
  *status = U_ZERO_ERROR;
  ucnv_cbToUWriteUChars(arguments, &kNotSign, 1, 0, status);
}

void encode_not_sign(const void* /*context*/, UConverterFromUnicodeArgs* arguments,
                     const UChar* /*units*/, int32_t /*size*/, UChar32 code,
                     UConverterCallbackReason reason, UErrorCode* status) {
  if (reason != UCNV_UNASSIGNED || code != kNotSign) return;
  *status = U_ZERO_ERROR;
  ucnv_cbFromUWriteBytes(arguments, &kNotSignByte, 1, 0, status);
}

/// The N of cpN or windows-N, however it is punctuated; otherwise empty.
std::string windows_page(std::string_view name) {
  std::string plain = fold(name, Folding::kUnicode);
  std::erase_if(plain, [](char c) { return !ascii::is_alnum(c); });
  const size_t digits = plain.find_last_not_of("0123456789") + 1;
  const std::string_view family = std::string_view(plain).substr(0, digits);
  return family == "cp" || family == "windows" ? plain.substr(digits) : "";
}

UConverter* open_if_known(const std::string& name) {
  UErrorCode status = U_ZERO_ERROR;
  return name.empty() ? nullptr : ucnv_open(name.c_str(), &status);
}

/// IBM's tables for the PC pass the places of three control characters round.
bool rotates_controls(UConverter* converter) {
  std::u16string units(4, u'\0');
  UErrorCode status = U_ZERO_ERROR;
  ucnv_toUChars(converter, units.data(), 4, "\x1A\x1C\x7F", 3, &status);
  ucnv_reset(converter);
  return units.starts_with(u"\x1C\x7F\x1A");
}

}  // namespace

void Converter::Close::operator()(UConverter* converter) const { ucnv_close(converter); }

Converter::Converter(const std::string& name) {
  const std::string page = windows_page(name);
  if (!page.empty()) converter_.reset(open_if_known("windows-" + page));
  if (!converter_) converter_.reset(open_if_known(name));
  if (!converter_) {
    fail("unknown encoding ", quote(name),
         "; write a name such as utf-8, utf-16le, latin1, cp1252 or shift_jis");
  }
  if (rotates_controls(get())) mends_ = {{0x1C, 0x1A}, {0x7F, 0x1C}, {0x1A, 0x7F}};
  for (const auto& [corrected, ibm, windows] : kCorrections) {
    if (corrected == page) mends_.insert(mends_.end(), {{ibm, windows}, {windows, ibm}});
  }

  // This leaves the error standing. ICU's own STOP callback silently drops invisible characters.
  const UConverterFromUCallback stop = [](auto... /*unused*/) {};
  UErrorCode status = U_ZERO_ERROR;
  ucnv_setFromUCallBack(get(), page == "852" ? encode_not_sign : stop, nullptr, nullptr, nullptr,
                        &status);
  ucnv_setToUCallBack(get(), page == "852" ? decode_not_sign : UCNV_TO_U_CALLBACK_STOP, nullptr,
                      nullptr, nullptr, &status);
  icu_support::check(status);
}

std::string_view Converter::name() const {
  UErrorCode status = U_ZERO_ERROR;
  return ucnv_getName(get(), &status);
}

void Converter::after_decoding(std::span<char16_t> units) const {
  for (char16_t& unit : mends_.empty() ? units.first(0) : units) {
    const auto mend = std::find_if(mends_.begin(), mends_.end(),
                                   [unit](auto pair) { return pair.first == unit; });
    if (mend != mends_.end()) unit = mend->second;
  }
}

void Converter::before_encoding(std::span<char16_t> units) const {
  for (char16_t& unit : mends_.empty() ? units.first(0) : units) {
    const auto mend = std::find_if(mends_.begin(), mends_.end(),
                                   [unit](auto pair) { return pair.second == unit; });
    if (mend != mends_.end()) unit = mend->first;
  }
}

}  // namespace tstr
