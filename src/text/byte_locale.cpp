#include "text/byte_locale.h"

#include <langinfo.h>

#include <clocale>

#include "simd/vector_scan.h"
#include "util/utf8.h"

namespace tstr {
namespace {

constexpr char32_t kPrivateBase = 0xE000;

/// Calls `convert(rest)`, which returns how much it took, at each byte that is not ASCII.
std::string_view converted(std::string_view text, Buffer& out, auto convert) {
  size_t plain = ascii_prefix(text);
  if (plain == text.size()) return text;
  out.clear();
  for (; plain < text.size();
       plain = text.empty() || byte_of(text[0]) >= 0x80 ? 0 : ascii_prefix(text)) {
    out.append(text.substr(0, plain));
    text.remove_prefix(plain + convert(text.substr(plain)));
  }
  out.append(text);
  return out.view();
}

}  // namespace

std::string_view widened(std::string_view text, Buffer& scratch) {
  return converted(text, scratch, [&](std::string_view rest) {
    utf8::append(scratch, kPrivateBase + byte_of(rest[0]));
    return size_t{1};
  });
}

std::string_view narrowed(std::string_view text, Buffer& scratch) {
  return converted(text, scratch, [&](std::string_view rest) {
    const auto [code, size] = utf8::decode(rest, 0);
    scratch.append(static_cast<char>(code & 0xFF));
    return size;
  });
}

bool locale_is_utf8() {
  const auto locale = newlocale(LC_CTYPE_MASK, "", nullptr);
  if (locale == nullptr) return false;
  // In a static program, nl_langinfo_l() answers for the current locale.
  auto* const before = uselocale(locale);
  const bool is_utf8 = std::string_view(nl_langinfo(CODESET)) == "UTF-8";
  uselocale(before);
  freelocale(locale);
  return is_utf8;
}

}  // namespace tstr
