// Rules for commands that confuse bytes with characters, or that overlook combining marks.
#include <algorithm>
#include <array>

#include "advice/exp_text.h"
#include "advice/rule.h"
#include "ops/case/case.h"
#include "unicode/letter_case.h"
#include "util/utf8.h"

namespace tstr::advice {
namespace {

bool mentions_bom(std::string_view exp) {
  const std::string text = fold(with_characters_for_bytes(exp, false), Folding::kAscii);
  return contains(text, "\\UFEFF") || contains(text, "\\X{FEFF}") ||
         contains(text, utf8::kByteOrderMark);
}

/// `regsub '^\uFEFF'` cannot remove a file's byte-order mark, which is not part of the text.
MaybeFinding bom_as_text(const AdviceContext& context, const Exp& exp) {
  const std::string& text = exp.regex.text();
  if (!context.is("regsub") || !(context.overwrites_input() || context.has("output")) ||
      context.has("to") || context.options().raw || !mentions_bom(text))
    return std::nullopt;
  if (!context.sample() || !context.input_sample().has_bom) return std::nullopt;
  return Finding(
      "the byte-order mark is not part of the text, so the pattern cannot remove it; use -to utf-8 "
      "to write the file without one",
      context.edit_command().add("to", {"utf-8"}));
}

/// `\xC2\xA0` spells out the UTF-8 bytes of a character, but matches two characters.
MaybeFinding bytes_for_character(const AdviceContext& context, const Exp& exp) {
  const std::string& text = exp.regex.text();
  if (!contains(text, "\\x") && !contains(text, "\\3")) return std::nullopt;
  const std::string characters = with_characters_for_bytes(text, !exp.is_tcl());
  if (characters == text || (mentions_bom(text) && !context.options().raw)) return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample) return std::nullopt;
  // Text that was encoded twice really does contain such characters.
  for (size_t at = 0; (at = text.find('\\', at) + 1) > 0;) {
    std::string twice;
    for (const char byte : bytes_at_front(std::string_view(text).substr(at - 1, 8)))
      twice += utf8::encode(byte_of(byte));
    if (twice.size() > 2 && contains(*sample, twice)) return std::nullopt;
  }
  return Finding(cat(contains(text, "\\x") ? "\\xHH" : "\\ooo",
                     " matches a whole character, not one byte of a UTF-8 sequence; use the "
                     "character's code point instead"),
                 context.edit_command().replace(text, characters));
}

/// `[\x80-\xFF]` is meant to match all non-ASCII text, but stops at U+00FF.
MaybeFinding byte_range(const AdviceContext& context, const Exp& exp) {
  const std::string& text = exp.regex.text();
  for (const std::string_view range : {R"([\x80-\xFF])", R"([\x80-\xff])", R"([\200-\377])"}) {
    if (!contains(text, range)) continue;
    const CommandEditor fix =
        context.edit_command().replace(text, with_token_replaced(text, range, R"([^\x00-\x7F])"));
    if (context.sample() && context.matters(fix))
      return Finding(cat(range,
                         " matches the characters U+0080 to U+00FF, not bytes; use [^\\x00-\\x7F] "
                         "to match any non-ASCII character"),
                     fix);
  }
  return std::nullopt;
}

std::string normalized(std::string_view text, std::string_view form) {
  Buffer scratch;
  return std::string(ops::normalize(form).apply(text, scratch).text);
}

/// The non-ASCII texts that the step searches for.
std::vector<std::string_view> non_ascii_needles(const AdviceContext& context) {
  std::vector<std::string_view> needles;
  const Call& call = context.call();
  if (!call.operands.empty() && context.is("regexp regsub map lookup match contains prefix suffix "
                                           "equal first last search before after split lines"))
    needles.emplace_back(call.operands[0]);
  for (const auto& [name, values] : call.switches.all()) {
    if (name == "pair" || name == "where" || name == "unless" || name == "lines")
      needles.emplace_back(values[0]);
  }
  std::erase_if(needles, utf8::is_ascii);
  return needles;
}

/// The command has é as one character and the input has e followed by U+0301, or the reverse.
MaybeFinding other_normal_form(const AdviceContext& context) {
  const std::vector<std::string_view> needles = non_ascii_needles(context);
  const std::optional<std::string_view> sample =
      needles.empty() || !context.sees_input() ? std::nullopt : context.sample();
  if (!sample || utf8::is_ascii(*sample)) return std::nullopt;
  CommandEditor fix = context.edit_command();
  bool has_accent = false;
  bool is_composed = true;
  for (const std::string_view needle : needles) {
    const std::string composed = normalized(needle, "nfc");
    has_accent |= composed != normalized(needle, "nfd");
    is_composed &= composed == needle;
    fix.replace(needle, composed);
  }
  if (!has_accent || (is_composed && normalized(*sample, "nfc") == *sample)) return std::nullopt;
  fix.at(0).precede("normalize", {"nfc"});
  const std::optional<Trial> given = context.trial(context.line());
  const std::optional<Trial> corrected = context.trial(fix.line());
  if (!given || !corrected ||
      normalized(given->output, "nfc") == normalized(corrected->output, "nfc"))
    return std::nullopt;
  return Finding(
      "an accented letter does not match, because the command and the input encode it differently "
      "(as one character, or as a letter plus a combining mark); normalize the input first",
      fix);
}

bool has_mark_in_word(std::string_view text) {
  if (utf8::is_ascii(text)) return false;
  static const CharTable marks(members_of(CharClass::kWordOrMark) - members_of(CharClass::kWord));
  char32_t before = ' ';
  for (size_t at = 0; at < text.size();) {
    const auto [code, size] = utf8::decode(text, at);
    if (marks.contains(code) && in_class(before, CharClass::kAlpha)) return true;
    before = code;
    at += size;
  }
  return false;
}

/// `\w+` stops at each combining mark, which breaks up words in languages such as Hindi.
MaybeFinding marks_cut_words(const AdviceContext& context) {
  const std::vector<Exp>& patterns = context.facts().patterns;
  const bool sees_words = context.has("words") || context.has("w") ||
                          context.is("wordstart wordend") ||
                          (context.is("is") && context.call().operands[0].starts_with("wo")) ||
                          std::any_of(patterns.begin(), patterns.end(), [](const Exp& exp) {
                            const std::string& text = exp.regex.text();
                            return contains(text, "\\w") || contains(text, "[[:<:]]") ||
                                   has_token(text, R"(\W \m \M \y \Y)");
                          });
  const std::optional<std::string_view> sample =
      sees_words && !context.has("marks") ? context.sample() : std::nullopt;
  if (!sample || !has_mark_in_word(*sample) ||
      !context.matters(context.edit_command().add("marks")))
    return std::nullopt;
  return Finding(
      "the input contains combining marks, which do not count as word characters, so words are "
      "split at them; use -marks to treat them as part of a word",
      context.edit_command().add("marks"));
}

}  // namespace

std::span<const Rule> unicode_rules() {
  static constexpr std::array kRules{
      Rule{Level::kWarning, in_each_exp<bom_as_text>},
      Rule{Level::kWarning, in_each_exp<bytes_for_character>},
      Rule{Level::kWarning, in_each_exp<byte_range>},
      Rule{Level::kWarning, other_normal_form},
      Rule{Level::kWarning, marks_cut_words},
  };
  return kRules;
}

}  // namespace tstr::advice
