#include "regex/syntax/re2_sets.h"

#include "unicode/unicode.h"

namespace tstr::regex {
namespace {

using namespace std::string_view_literals;

/// Each class is given as the first and last characters of its ranges.
constexpr auto kAsciiClasses = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"d", "09"},
    {"s", "\t\n\f\r  "},
    {"w", "09AZ__az"},
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"ascii", "\0\x7F"sv},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\r  "},
    {"upper", "AZ"},
    {"word", "09AZ__az"},
    {"xdigit", "09AFaf"},
});

CharSet ascii_class(std::string_view name) {
  const std::string_view ends =
      kAsciiClasses[choose("class", name, names_of(kAsciiClasses))].second;
  std::vector<CharRange> ranges;
  for (size_t at = 0; at < ends.size(); at += 2)
    ranges.push_back({byte_of(ends[at]), byte_of(ends[at + 1])});
  return CharSet(std::move(ranges));
}

CharSet unicode_class(std::string_view name) {
  if (name == "Any") return valid_characters();
  std::optional<CharSet> members = members_of_category(name);
  if (!members) members = members_of_script(name);
  if (!members) fail("invalid pattern: unknown Unicode class ", quote(name));
  // Unlike ICU, RE2 puts unassigned code points in no category.
  return name == "C" ? *members - *members_of_category("Cn") : *members;
}

/// The other cases are added first, so that (?i)\W does not match the Kelvin sign.
CharSet finished(const CharSet& listed, bool nocase, bool negates) {
  const CharSet members = nocase ? with_same_folding(listed) : listed;
  return negates ? valid_characters() - members : members;
}

/// Reads what follows a backslash, if it is a class such as \d or \pL.
std::optional<CharSet> read_class_escape(Cursor& cursor, bool nocase) {
  const char letter = ascii::to_lower(cursor.peek());
  if ("dswp"sv.find(letter) == std::string_view::npos) return std::nullopt;
  const bool is_upper = cursor.take() != byte_of(letter);
  if (letter != 'p') return finished(ascii_class({&letter, 1}), nocase, is_upper);
  if (!cursor.eat("{"))
    return finished(unicode_class(utf8::encode(cursor.take())), nocase, is_upper);
  const bool negates = cursor.eat("^") != is_upper;
  return finished(unicode_class(cursor.skip_past("}")), nocase, negates);
}

/// Reads what follows a backslash, if that is not a class.
char32_t read_character_escape(Cursor& cursor) {
  if (ascii::is_digit(cursor.peek())) return cursor.take_digits(8, 3);
  if (cursor.eat("x{")) {
    const char32_t code = cursor.take_digits(16, SIZE_MAX);
    cursor.eat("}");
    return code;
  }
  if (cursor.eat("x")) return cursor.take_digits(16, 2);
  const char32_t letter = cursor.take();
  const size_t control = U"afnrtv"sv.find(letter);
  return control == std::string_view::npos ? letter : U"\a\f\n\r\t\v"[control];
}

/// Reads an item of a bracket, if it is a class.
std::optional<CharSet> read_class(Cursor& cursor, bool nocase) {
  if (cursor.sees("[:") && cursor.rest().find(":]", 2) != std::string_view::npos) {
    cursor.eat("[:");
    const bool negates = cursor.eat("^");
    return finished(ascii_class(cursor.skip_past(":]")), nocase, negates);
  }
  Cursor ahead = cursor;
  std::optional<CharSet> members =
      ahead.eat("\\") ? read_class_escape(ahead, nocase) : std::nullopt;
  if (members) cursor = ahead;
  return members;
}

char32_t read_character(Cursor& cursor) {
  return cursor.eat("\\") ? read_character_escape(cursor) : cursor.take();
}

}  // namespace

Re2Set re2_character(char32_t code, bool nocase) {
  return {finished(CharSet(code), nocase, false), code == '\r'};
}

Re2Set read_re2_escape(Cursor& cursor, bool nocase) {
  if (std::optional<CharSet> members = read_class_escape(cursor, nocase))
    return {std::move(*members)};
  return re2_character(read_character_escape(cursor), nocase);
}

Re2Set read_re2_bracket(Cursor& cursor, bool nocase, bool line_stop) {
  const bool negates = cursor.eat("^");
  Re2Set all;
  std::vector<CharRange> listed;
  do {
    if (const std::optional<CharSet> members = read_class(cursor, nocase)) {
      all.members = all.members | *members;
      continue;
    }
    const char32_t first = read_character(cursor);
    const char32_t last = !cursor.sees("-]") && cursor.eat("-") ? read_character(cursor) : first;
    listed.push_back({first, last});
    all.mentions_cr |= first == '\r' && last == '\r';
  } while (!cursor.eat("]"));
  if (negates && line_stop) listed.push_back({'\n', '\n'});
  all.members = all.members | finished(CharSet(std::move(listed)), nocase, false);
  if (negates) all.members = valid_characters() - all.members;
  return all;
}

}  // namespace tstr::regex
