#include "regex/syntax/perl_sets.h"

#include <variant>

namespace tstr::regex {
namespace {

using Element = std::variant<char32_t, PerlSet>;

PerlSet unknown() { return {valid_characters(), false}; }

PerlSet negated_if(bool negates, PerlSet set) {
  if (negates) set.members = set.is_exact ? valid_characters() - set.members : valid_characters();
  return set;
}

CharSet blanks() { return *members_of_category("Zs") | CharSet::of_text("\t\u180E"); }
CharSet line_breaks() { return CharSet::of_text("\n\v\f\r\u0085\u2028\u2029"); }

PerlSet category(std::string_view name, const PerlSetSyntax& syntax) {
  // Versions of PCRE2 differ on whether these ignore case.
  if (syntax.nocase && (name == "Lu" || name == "Ll" || name == "Lt")) return unknown();
  const bool is_plain =
      !name.empty() && ascii::is_upper(name[0]) && (name.size() == 1 || ascii::is_lower(name[1]));
  const std::optional<CharSet> members = is_plain ? members_of_category(name) : std::nullopt;
  return members ? PerlSet{*members} : unknown();
}

PerlSet posix_class(std::string_view name, const PerlSetSyntax& syntax) {
  if (name.starts_with('^')) return negated_if(true, posix_class(name.substr(1), syntax));
  if (name == "alnum") return {members_of(CharClass::kPerlWord) - CharSet('_')};
  if (name == "blank") return {blanks()};
  if (name == "space") return {blanks() | line_breaks()};
  return category(name == "alpha"   ? "L"
                  : name == "digit" ? "Nd"
                  : name == "upper" ? "Lu"
                  : name == "lower" ? "Ll"
                                    : "",
                  syntax);
}

Element read_escape(Cursor& cursor, const PerlSetSyntax& syntax) {
  const char32_t letter = cursor.take();
  if (letter >= 0x80 || !ascii::is_alnum(static_cast<char>(letter))) return letter;
  const bool is_upper = ascii::is_upper(static_cast<char>(letter));
  switch (letter) {
    case 'a': return U'\a';
    case 'b': return U'\b';
    case 'e': return U'\x1B';
    case 'f': return U'\f';
    case 'n': return U'\n';
    case 'r': return U'\r';
    case 't': return U'\t';
    case '0': return cursor.take_digits(8, 2);
    case 'c': return char32_t{byte_of(ascii::to_upper(static_cast<char>(cursor.take()))) ^ 0x40U};
    case 'x': {
      if (!cursor.eat("{")) return cursor.take_digits(16, 2);
      const char32_t code = cursor.take_digits(16, SIZE_MAX);
      if (!cursor.eat("}")) throw BeyondTree();
      return code;
    }
    case 'd':
    case 'D': return negated_if(is_upper, {members_of(CharClass::kDigit)});
    case 's':
    case 'S': return negated_if(is_upper, {blanks() | line_breaks()});
    case 'w':
    case 'W': return negated_if(is_upper, {members_of(syntax.word_class)});
    case 'h':
    case 'H': return negated_if(is_upper, {blanks()});
    case 'v':
    case 'V': return negated_if(is_upper, {line_breaks()});
    case 'p':
    case 'P': {
      const std::string name =
          cursor.eat("{") ? std::string(cursor.skip_past("}")) : utf8::encode(cursor.take());
      return negated_if(is_upper, category(name, syntax));
    }
    default: throw BeyondTree();
  }
}

Element read_member(Cursor& cursor, const PerlSetSyntax& syntax) {
  if (cursor.eat("\\")) return read_escape(cursor, syntax);
  if (!cursor.eat("[:")) return cursor.take();
  const std::string_view name = cursor.skip_past(":]");
  if (name.find_first_not_of("^abcdefghijklmnopqrstuvwxyz") != std::string_view::npos)
    throw BeyondTree();
  return posix_class(name, syntax);
}

}  // namespace

PerlSet perl_character(char32_t code, const PerlSetSyntax& syntax) {
  return {syntax.nocase ? with_same_folding(CharSet(code)) : CharSet(code), true, code == '\r'};
}

PerlSet read_perl_escape(Cursor& cursor, const PerlSetSyntax& syntax) {
  const Element element = read_escape(cursor, syntax);
  const auto* const code = std::get_if<char32_t>(&element);
  return code != nullptr ? perl_character(*code, syntax) : std::get<PerlSet>(element);
}

PerlSet read_perl_bracket(Cursor& cursor, const PerlSetSyntax& syntax) {
  // [[:<:]] and [[:>:]] are assertions, not sets.
  if (cursor.sees("[:<:]]") || cursor.sees("[:>:]]")) throw BeyondTree();
  const bool negates = cursor.eat("^");
  PerlSet all;
  std::vector<CharRange> listed;
  do {
    if (cursor.done()) throw BeyondTree();
    const Element element = read_member(cursor, syntax);
    if (const auto* const set = std::get_if<PerlSet>(&element)) {
      all.members = all.members | set->members;
      all.is_exact &= set->is_exact;
      continue;
    }
    const char32_t first = std::get<char32_t>(element);
    const Element last =
        !cursor.sees("-]") && cursor.eat("-") ? read_member(cursor, syntax) : element;
    if (!std::holds_alternative<char32_t>(last)) throw BeyondTree();
    listed.push_back({first, std::get<char32_t>(last)});
    all.mentions_cr |= listed.back() == CharRange{'\r', '\r'};
  } while (!cursor.eat("]"));
  if (negates && syntax.line_stop) listed.push_back({'\n', '\n'});
  const CharSet characters(std::move(listed));
  all.members = all.members | (syntax.nocase ? with_same_folding(characters) : characters);
  return negated_if(negates, std::move(all));
}

}  // namespace tstr::regex
