#include "util/shell_word.h"

#include <algorithm>

#include "util/message.h"
#include "util/utf8.h"

namespace tstr {

std::string posix_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return ascii::is_alnum(c) || byte_of(c) >= 0x80 ||
           std::string_view("%+,-./:=@^_").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain) && printable(text) == text)
    return std::string(text);
  std::string out = "'";
  for (const char32_t code : utf8::decode_all(text)) {
    const std::string character = utf8::encode(code);
    if (code == '\n' || code == '\t' || printable(character) == character) {
      out += code == '\'' ? R"('\'')" : character;
      continue;
    }
    // Not every POSIX shell has $'...'.
    out += R"('"$(printf ')";
    for (const char c : character) out += octal_escape(c);
    out += R"x(')"')x";
  }
  return out + '\'';
}

std::string shell_word(std::string_view text) {
  if (printable(text) == text) return posix_word(text);
  std::string out = "$'";
  for (const char32_t code : utf8::decode_all(text)) {
    const bool is_wide_control = code >= 0x80 && code < 0xA0;
    out += cat(code == '\'' || code == '\\' ? "\\"
               : is_wide_control            ? "\\xc2"
                                            : "",
               printable(utf8::encode(code)));
  }
  return out + '\'';
}

}  // namespace tstr
