#include "ops/case/styles.h"

#include <array>
#include <utility>

#include "unicode/letter_case.h"
#include "util/utf8.h"

namespace tstr::ops {
namespace {

enum class Form : uint8_t { kLower, kUpper, kTitle };

struct Naming {
  std::string_view name;
  std::string_view joiner;
  Form first;
  Form others;
};

constexpr std::array<Naming, 5> kNamings{{
    {"snake", "_", Form::kLower, Form::kLower},
    {"kebab", "-", Form::kLower, Form::kLower},
    {"camel", "", Form::kLower, Form::kTitle},
    {"pascal", "", Form::kTitle, Form::kTitle},
    {"constant", "_", Form::kUpper, Form::kUpper},
}};

const Naming& naming_of(std::string_view name) {
  return kNamings[choose("style", name, naming_names())];
}

bool is_capital(char32_t code) { return to_lower(code) != code; }
bool is_small(char32_t code) { return !is_capital(code) && to_upper(code) != code; }

bool separates_words(char32_t code) {
  if (code < 0x80) return !ascii::is_alnum(static_cast<char>(code));
  return in_class(code, CharClass::kSpace) || in_class(code, CharClass::kPunct);
}

void append_in_form(std::string_view word, Form form, Buffer& out) {
  if (form == Form::kTitle && !word.empty()) {
    const auto [code, size] = utf8::decode(word, 0);
    utf8::append(out, to_title(code));
    word.remove_prefix(size);
  }
  append_in_case(word, form == Form::kUpper ? LetterCase::kUpper : LetterCase::kLower, out);
}

/// Consumes the first word of `name`. In a run of capitals, the last one starts the next word if a
/// lowercase letter follows, as in HTTPServer.
std::string_view take_word(std::string_view& name) {
  size_t end = 0;
  for (bool follows_capital = true; end < name.size();) {
    const auto [code, size] = utf8::decode(name, end);
    if (separates_words(code)) break;
    if (end > 0 && is_capital(code) &&
        (!follows_capital ||
         (end + size < name.size() && is_small(utf8::decode(name, end + size).code))))
      break;
    const bool is_mark = in_class(code, CharClass::kWordOrMark) && !is_word(code, CharClass::kWord);
    if (!is_mark) follows_capital = is_capital(code);
    end += size;
  }
  const std::string_view word = name.substr(0, end);
  name.remove_prefix(end > 0 ? end : utf8::decode(name, 0).size);
  return word;
}

void append_restyled(std::string_view name, const Naming& naming, Buffer& out) {
  for (bool is_first = true; !name.empty();) {
    const std::string_view word = take_word(name);
    if (word.empty()) continue;
    if (!is_first) out.append(naming.joiner);
    append_in_form(word, std::exchange(is_first, false) ? naming.first : naming.others, out);
  }
}

}  // namespace

std::vector<std::string_view> naming_names() { return names_of(kNamings); }

std::string restyled(std::string_view name, std::string_view naming) {
  Buffer out;
  append_restyled(name, naming_of(naming), out);
  return out.str();
}

Edit restyle(std::string_view naming) {
  return line_writing_edit("", [naming = naming_of(naming)](std::string_view input, Buffer& out) {
    append_restyled(input, naming, out);
  });
}

void take_case_of(std::string_view model, size_t start, Buffer& out) {
  size_t capitals = 0;
  size_t smalls = 0;
  size_t words = 0;
  size_t titled_words = 0;
  bool starts_with_capital = false;
  bool is_in_word = false;
  for (const char32_t code : utf8::decode_all(model)) {
    if (capitals + smalls == 0) starts_with_capital = is_capital(code);
    capitals += is_capital(code) ? 1U : 0U;
    smalls += is_small(code) ? 1U : 0U;
    if (std::exchange(is_in_word, !separates_words(code)) || !is_in_word) continue;
    ++words;
    titled_words += is_capital(code) ? 1U : 0U;
  }
  const bool is_title = starts_with_capital && capitals == 1;
  const bool has_each_titled =
      smalls > 0 && words > 1 && titled_words == words && capitals == words;
  if (!is_title && !has_each_titled && (capitals > 0) == (smalls > 0)) return;

  const std::string text(out.view().substr(start));
  out.truncate(start);
  if (!is_title && !has_each_titled)
    return append_in_form(text, capitals > 0 ? Form::kUpper : Form::kLower, out);
  bool is_capital_due = true;
  for (const char32_t code : utf8::decode_all(text)) {
    utf8::append(out, is_capital_due ? to_title(code) : to_lower(code));
    is_capital_due = separates_words(code) && (is_capital_due || has_each_titled);
  }
}

}  // namespace tstr::ops
