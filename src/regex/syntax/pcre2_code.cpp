#include "regex/syntax/pcre2_code.h"

#include <array>

#include "regex/syntax/cursor.h"
#include "util/message.h"

namespace tstr::regex {

Pcre2Code compile_pcre2(std::string_view text, uint32_t options) {
  const std::unique_ptr<pcre2_compile_context, Freeing<pcre2_compile_context_free>> context(
      pcre2_compile_context_create(nullptr));
  if (!context) throw std::bad_alloc();
  pcre2_set_newline(context.get(), PCRE2_NEWLINE_LF);
  int error = 0;
  size_t offset = 0;
  Pcre2Code code(pcre2_compile(
      reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()), text.size(),
      options | PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C, &error, &offset, context.get()));
  if (code) return code;
  const bool is_tcls = offset > 0 && offset <= text.size() && error == PCRE2_ERROR_UNKNOWN_ESCAPE &&
                       text.substr(offset - 1, 2).find_first_of("mMyY") != std::string_view::npos;
  const Message fix = is_tcls ? Problem::kTclWordBoundary
                      : error == PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE
                          ? Message("; a character by its code is \\x{HHHH}")
                      : error == PCRE2_ERROR_PATTERN_TOO_LARGE ? Problem::kPerlPatternTooLarge
                                                               : Message();
  Cursor(text).fail_at(utf8::character_start(text, std::min(offset, text.size())),
                       {pcre2_message(error), fix});
}

std::string pcre2_message(int error) {
  std::array<PCRE2_UCHAR, 256> message{};
  pcre2_get_error_message(error, message.data(), message.size());
  return reinterpret_cast<const char*>(message.data());
}

}  // namespace tstr::regex
