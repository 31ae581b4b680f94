// The catalog: bytes taken for characters, and characters that are more than one.
#include <algorithm>
#include <array>

#include "advice/exp_text.h"
#include "advice/rule.h"
#include "ops/case/recase.h"
#include "unicode/letter_case.h"
#include "util/utf8.h"

namespace tstr::advice {
namespace {

using Exp = StepFacts::Exp;

bool spells_mark(std::string_view exp) {
  const std::string text = fold(with_characters_for_bytes(exp, false), Folding::kAscii);
  return holds(text, "\\UFEFF") || holds(text, "\\X{FEFF}") || holds(text, utf8::kByteOrderMark);
}

/// ^\uFEFF in place
Noticed mark_as_text(const Scene& scene, const Exp& exp) {
  const std::string& text = exp.regex.text();
  if (!scene.is("regsub") || !(scene.edits_files() || scene.has("output")) || scene.has("to") ||
      scene.options().raw || !spells_mark(text))
    return std::nullopt;
  if (!scene.sample() || !scene.opening().is_marked) return std::nullopt;
  return Finding(
      "the byte-order mark is no part of the text, and is written back; -to utf-8 writes none",
      scene.respell().add("to", {"utf-8"}));
}

/// \xC2\xA0
Noticed bytes_for_character(const Scene& scene, const Exp& exp) {
  const std::string& text = exp.regex.text();
  if (!holds(text, "\\x") && !holds(text, "\\3")) return std::nullopt;
  const std::string characters = with_characters_for_bytes(text, exp.is_perl());
  if (characters == text || (spells_mark(text) && !scene.options().raw)) return std::nullopt;
  const std::optional<std::string_view> sample = scene.sample();
  if (!sample) return std::nullopt;
  // Text that was encoded twice does hold such characters.
  for (size_t at = 0; (at = text.find('\\', at) + 1) > 0;) {
    std::string twice;
    for (const char byte : bytes_at_front(std::string_view(text).substr(at - 1, 8)))
      twice += utf8::encode(byte_of(byte));
    if (twice.size() > 2 && holds(*sample, twice)) return std::nullopt;
  }
  return Finding(
      cat(holds(text, "\\x") ? "\\xHH" : "\\ooo", " is a character, not a byte of UTF-8"),
      scene.respell().replace(text, characters));
}

/// [\x80-\xFF]
Noticed byte_range(const Scene& scene, const Exp& exp) {
  const std::string& text = exp.regex.text();
  for (const std::string_view range : {R"([\x80-\xFF])", R"([\x80-\xff])", R"([\200-\377])"}) {
    if (!holds(text, range)) continue;
    const Respelling mend =
        scene.respell().replace(text, with_token_replaced(text, range, R"([^\x00-\x7F])"));
    if (scene.sample() && scene.matters(mend))
      return Finding(cat(range, " is the characters up to U+00FF, not the bytes past ASCII"), mend);
  }
  return std::nullopt;
}

std::string normalized(std::string_view text, std::string_view form) {
  Buffer scratch;
  return std::string(ops::normalize(form).apply(text, scratch).text);
}

/// The words of the step that are looked for in the subject, and are not ASCII.
std::vector<std::string_view> wide_needles(const Scene& scene) {
  std::vector<std::string_view> needles;
  const Call& call = scene.call();
  if (!call.operands.empty() && scene.is("regexp regsub map lookup match contains prefix suffix "
                                         "equal first last search before after split lines"))
    needles.emplace_back(call.operands[0]);
  for (const auto& [name, values] : call.switches.all()) {
    if (name == "pair" || name == "where" || name == "unless" || name == "lines")
      needles.emplace_back(values[0]);
  }
  std::erase_if(needles, utf8::is_ascii);
  return needles;
}

/// café, where the text has e and U+0301, or the reverse
Noticed other_normal_form(const Scene& scene) {
  const std::vector<std::string_view> needles = wide_needles(scene);
  const std::optional<std::string_view> sample =
      needles.empty() || !scene.sees_input() ? std::nullopt : scene.sample();
  if (!sample || utf8::is_ascii(*sample)) return std::nullopt;
  Respelling mend = scene.respell();
  bool has_accent = false;
  bool is_composed = true;
  for (const std::string_view needle : needles) {
    const std::string composed = normalized(needle, "nfc");
    has_accent |= composed != normalized(needle, "nfd");
    is_composed &= composed == needle;
    mend.replace(needle, composed);
  }
  if (!has_accent || (is_composed && normalized(*sample, "nfc") == *sample)) return std::nullopt;
  mend.at(0).precede("normalize", {"nfc"});
  const std::optional<Trial> given = scene.trial(scene.line());
  const std::optional<Trial> mended = scene.trial(mend.line());
  if (!given || !mended || normalized(given->output, "nfc") == normalized(mended->output, "nfc"))
    return std::nullopt;
  return Finding(
      "the command and the input spell an accented letter differently, as one character and as a "
      "letter and a mark",
      mend);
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

/// \w+ on Hindi
Noticed marks_cut_words(const Scene& scene) {
  const std::vector<Exp>& patterns = scene.facts().patterns;
  const bool sees_words =
      scene.has("words") || scene.is("wordstart wordend") ||
      (scene.is("is") && scene.call().operands[0].starts_with("wo")) ||
      std::any_of(patterns.begin(), patterns.end(), [](const Exp& exp) {
        const std::string& text = exp.regex.text();
        return holds(text, "\\w") || holds(text, "[[:<:]]") || has_token(text, R"(\W \m \M \y \Y)");
      });
  const std::optional<std::string_view> sample =
      sees_words && !scene.has("marks") ? scene.sample() : std::nullopt;
  if (!sample || !has_mark_in_word(*sample) || !scene.matters(scene.respell().add("marks")))
    return std::nullopt;
  return Finding(
      "the input has combining marks, which in Tcl are no word characters and cut words apart",
      scene.respell().add("marks"));
}

}  // namespace

std::span<const Rule> unicode_rules() {
  static constexpr std::array kRules{
      Rule{Level::kDoubt, in_each_exp<mark_as_text>},
      Rule{Level::kDoubt, in_each_exp<bytes_for_character>},
      Rule{Level::kDoubt, in_each_exp<byte_range>},
      Rule{Level::kDoubt, other_normal_form},
      Rule{Level::kDoubt, marks_cut_words},
  };
  return kRules;
}

}  // namespace tstr::advice
