#include "regex/syntax/pcre2_code.h"

#include <algorithm>
#include <array>

#include "regex/syntax/cursor.h"

namespace tstr::regex {
namespace {

/// From PCRE2 10.43 on, \w includes some combining marks, so it is always spelled out there.
constexpr bool kHasOtherWords = PCRE2_MAJOR > 10 || PCRE2_MINOR >= 43;

/// The size of the escape, quotation, comment, class name or byte at the front of `text`.
size_t token_size(std::string_view text, bool in_bracket) {
  const auto through = [&](std::string_view end) {
    return std::min(text.find(end, 2), text.size()) + end.size();
  };
  if (text.starts_with("\\Q")) return through("\\E");
  if (text.starts_with('\\')) return text.starts_with("\\c") ? 3 : 2;
  if (in_bracket)
    return text.starts_with("[:") && text.find(":]") + 1 == text.find(']') ? through(":]") : 1;
  return text.starts_with("(?#") ? through(")") : 1;
}

class Translator {
 public:
  explicit Translator(const Syntax& syntax)
      : syntax_(syntax),
        translates_words_(kHasOtherWords || syntax.word_class == CharClass::kWordOrMark),
        word_(syntax.word_class == CharClass::kWordOrMark ? R"(\p{L}\p{N}\p{M}_)"
                                                          : R"(\p{L}\p{N}_)") {}

  std::string translate(std::string_view text) {
    std::string result;
    for (rest_ = text; !rest_.empty();)
      result += rest_.starts_with('[') ? bracket() : outside_bracket(take(false));
    return result;
  }

 private:
  std::string_view take(bool in_bracket) {
    const std::string_view token = rest_.substr(0, token_size(rest_, in_bracket));
    rest_.remove_prefix(token.size());
    return token;
  }

  std::string outside_bracket(std::string_view token) const {
    if (syntax_.multiline && token == "$") return R"((?:$(?!(?<=\n)\z)))";
    if (!translates_words_) return std::string(token);
    if (token == "\\w" || token == "\\W") return cat(token == "\\w" ? "[" : "[^", word_, ']');
    if (token != "\\b" && token != "\\B") return std::string(token);
    const auto [after_word, after_other] =
        token == "\\b" ? std::pair('!', '=') : std::pair('=', '!');
    return cat("(?(?<=[", word_, "])(?", after_word, '[', word_, "])|(?", after_other, '[', word_,
               "]))");
  }

  std::string bracket() {
    const bool negates = rest_.starts_with("[^");
    rest_.remove_prefix(negates ? 2 : 1);
    std::string result = negates ? "[^" : "[";
    bool has_non_word = false;
    for (bool is_first = true; !rest_.empty() && (is_first || !rest_.starts_with(']'));
         is_first = false) {
      const std::string_view token = take(true);
      has_non_word |= translates_words_ && token == "\\W";
      // The category of surrogates holds the place, and matches nothing.
      result += translates_words_ && token == "\\w"   ? word_ + "\\p{Cs}"
                : translates_words_ && token == "\\W" ? "\\p{Cs}"
                                                      : std::string(token);
    }
    result += take(true);
    if (has_non_word)
      result = negates ? cat("(?:(?=[", word_, "])", result, ')')
                       : cat("(?:[^", word_, "]|", result, ')');
    return negates && syntax_.line_stop ? cat("(?:(?!\\n)", result, ')') : result;
  }

  const Syntax& syntax_;
  bool translates_words_;
  std::string word_;
  std::string_view rest_;
};

/// Settings such as (*UCP) are valid only at the very start of a pattern.
size_t size_of_settings(std::string_view text) {
  constexpr std::array kNames{"(*UTF", "(*UCP", "(*NO",  "(*LIMIT_", "(*CR",
                              "(*LF",  "(*ANY", "(*NUL", "(*BSR_"};
  std::string_view rest = text;
  const auto is_next = [&](const char* name) { return rest.starts_with(name); };
  while (std::ranges::any_of(kNames, is_next) && rest.find(')') != std::string_view::npos)
    rest.remove_prefix(rest.find(')') + 1);
  return text.size() - rest.size();
}

/// The counterpart of within_extent() for the text of a pattern.
std::string with_extent(std::string_view text, const Syntax& syntax) {
  if (syntax.extent == Extent::kAny) return std::string(text);
  const size_t settings = size_of_settings(text);
  const auto [before, after] = syntax.extent == Extent::kWords ? std::pair("(?<!\\w)", "(?!\\w)")
                               : syntax.anchors_at_lines()     ? std::pair("^", "$")
                                                               : std::pair("\\A", "\\z");
  // This ends a quotation or a # comment that is still open, and otherwise matches nothing extra.
  constexpr std::string_view kClosing = "\\E(?x)\n)";
  return cat(text.substr(0, settings), before, "(?:", text.substr(settings), kClosing, after);
}

}  // namespace

PerlSource perl_source(std::string_view text, const Syntax& syntax) {
  const uint32_t options = (syntax.nocase ? PCRE2_CASELESS : 0) |
                           (syntax.expanded ? PCRE2_EXTENDED : 0) |
                           (syntax.anchors_at_lines() ? PCRE2_MULTILINE : 0);
  return {Translator(syntax).translate(with_extent(text, syntax)), options,
          PerlSource::Fidelity::kWider};
}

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
                          ? Message("; write \\x{HHHH} to match a character by its code point")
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
