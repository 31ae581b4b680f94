#include "regex/syntax/bracket.h"

#include <algorithm>
#include <array>
#include <optional>

#include "regex/syntax/escape.h"

namespace tstr::regex {
namespace {

// POSIX's names for characters. Each word names the next code, and a slash separates synonyms.
constexpr std::array<std::pair<char32_t, std::string_view>, 3> kCharacterNames{{
    {0,
     "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab "
     "FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS "
     "IS3/GS IS2/RS IS1/US space exclamation-mark quotation-mark number-sign dollar-sign "
     "percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign "
     "comma hyphen/hyphen-minus period/full-stop slash/solidus zero one two three four five six "
     "seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign question-mark "
     "commercial-at "},
    {'[',
     "left-square-bracket backslash/reverse-solidus right-square-bracket "
     "circumflex/circumflex-accent underscore/low-line grave-accent "},
    {'{', "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL "},
}};

std::optional<char32_t> character_named(std::string_view name) {
  if (!name.empty() && utf8::decode(name, 0).size == name.size()) return utf8::decode(name, 0).code;
  for (auto [code, names] : kCharacterNames) {
    while (!names.empty()) {
      const size_t end = names.find_first_of(" /");
      if (names.substr(0, end) == name) return code;
      if (names[end] == ' ') ++code;
      names.remove_prefix(end + 1);
    }
  }
  return std::nullopt;
}

/// In the C library, every visible character is either alphanumeric or punctuation.
CharSet members_for_sed(CharClass char_class) {
  const auto alnum = [] { return members_of(CharClass::kSedWord) - CharSet('_'); };
  switch (char_class) {
    case CharClass::kAlnum: return alnum();
    case CharClass::kAlpha: return alnum() - CharSet::of_text("0123456789");
    case CharClass::kPunct: return members_of(CharClass::kGraph) - alnum();
    default: return members_of(char_class);
  }
}

class BracketReader {
 public:
  BracketReader(Cursor& cursor, const BracketSyntax& syntax)
      : cursor_(cursor), syntax_(syntax), opening_(cursor.offset() - 1) {}

  Bracket read() {
    bracket_.negated = cursor_.eat("^");
    const size_t first = cursor_.offset();
    do {
      if (cursor_.offset() > first && sees_range()) bad_range(cursor_.offset());
      read_member();
    } while (!cursor_.eat("]"));
    const CharSet listed(std::move(listed_));
    bracket_.members = bracket_.members | (syntax_.nocase ? with_other_cases(listed) : listed);
    return std::move(bracket_);
  }

 private:
  bool sees_range() const { return cursor_.sees("-") && !cursor_.sees("-]"); }

  [[noreturn]] void bad_range(size_t offset) const {
    cursor_.fail_at(
        offset,
        {"invalid character range; to match a literal -, put it first or last in the brackets",
         Problem::kPerlRange});
  }

  void read_member() {
    const size_t start = cursor_.offset();
    const std::optional<char32_t> first = read_element();
    if (!first) return;
    std::optional<char32_t> last = first;
    if (sees_range()) {
      cursor_.take();
      last = read_element();
      if (!last || *last < *first) bad_range(start);
    }
    bracket_.mentions_cr |= first == U'\r' && last == U'\r';
    listed_.push_back({*first, *last});
  }

  /// Returns a character that may bound a range. Anything else is added at once.
  std::optional<char32_t> read_element() {
    const size_t start = cursor_.offset();
    if (cursor_.done()) unclosed();
    if (cursor_.eat("[.")) return read_character(".]");
    if (cursor_.eat("[=")) {
      const char32_t code = read_character("=]");
      bracket_.mentions_cr |= code == '\r';
      listed_.push_back({code, code});
    } else if (cursor_.eat("[:")) {
      add_class(start, read_name(":]"));
    } else if (syntax_.escapes && cursor_.eat("\\")) {
      const Escape escape = read_escape(cursor_, syntax_.groups, syntax_.word_class);
      if (const auto* const code = std::get_if<char32_t>(&escape)) return *code;
      const auto* const shorthand = std::get_if<Shorthand>(&escape);
      if (shorthand == nullptr || shorthand->negated) {
        cursor_.fail_at(start, {"this escape is not allowed in brackets, where the only class "
                                "escapes are \\d, \\s and \\w",
                                Problem::kPerlClassInBrackets});
      }
      bracket_.members = bracket_.members | members_of(shorthand->char_class);
    } else {
      return cursor_.take();
    }
    return std::nullopt;
  }

  [[noreturn]] void unclosed() const {
    cursor_.fail_at(opening_, "this [ is never closed; write \\[ to match a literal bracket");
  }

  std::string_view read_name(std::string_view closing) {
    if (cursor_.rest().find(closing) == std::string_view::npos) unclosed();
    return cursor_.skip_past(closing);
  }

  char32_t read_character(std::string_view closing) {
    const size_t start = cursor_.offset();
    const std::string_view name = read_name(closing);
    if (const auto code = character_named(name)) return *code;
    cursor_.fail_at(start, cat("unknown character name ", quote(name)));
  }

  void add_class(size_t start, std::string_view name) {
    // These are in the order of CharClass, except that it has the word classes before kXdigit.
    static constexpr std::array<std::string_view, 13> kNames{
        "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph",
        "lower", "print", "punct", "space", "upper", "xdigit"};
    const auto* const found = std::find(kNames.begin(), kNames.end(), name);
    if (found == kNames.end()) {
      cursor_.fail_at(start, cat("unknown character class ", quote(name), "; choose from ",
                                 alternatives(kNames)));
    }
    auto char_class =
        name == "xdigit" ? CharClass::kXdigit : static_cast<CharClass>(found - kNames.begin());
    if (syntax_.nocase && (name == "lower" || name == "upper")) char_class = CharClass::kAlnum;
    CharSet members = syntax_.word_class == CharClass::kSedWord ? members_for_sed(char_class)
                                                                : members_of(char_class);
    if (name == "print")
      members = members | (members_of(CharClass::kSpace) - CharSet::of_text("\t\n\v\f\r"));
    bracket_.members = bracket_.members | members;
  }

  Cursor& cursor_;
  BracketSyntax syntax_;
  size_t opening_;
  Bracket bracket_;
  std::vector<CharRange> listed_;
};

}  // namespace

Bracket read_bracket(Cursor& cursor, const BracketSyntax& syntax) {
  return BracketReader(cursor, syntax).read();
}

}  // namespace tstr::regex
