#include "regex/syntax/escape.h"

namespace tstr::regex {
namespace {

char32_t read_hex(Cursor& cursor, size_t most) {
  if (ascii::digit_value(cursor.peek()) >= 16) {
    cursor.fail_at(cursor.offset() - 2, {"expected hexadecimal digits after this escape",
                                         cursor.sees("{") ? Problem::kPerlHexEscape : Message()});
  }
  return cursor.take_digits(16, most, utf8::kLastCodePoint);
}

/// Tcl 8.6 spells a character past U+FFFF as two surrogates.
char32_t read_utf16(Cursor& cursor) {
  const char32_t high = read_hex(cursor, 4);
  if (Cursor ahead = cursor; high >> 10 == 0xD800 >> 10 && ahead.eat("\\u")) {
    if (const char32_t low = read_hex(ahead, 4); low >> 10 == 0xDC00 >> 10) {
      cursor = ahead;
      return utf8::join_surrogates(high, low);
    }
  }
  return high;
}

Escape read_number(Cursor& cursor, size_t groups) {
  const size_t start = cursor.offset();
  if (cursor.peek() != '0') {
    const size_t number = cursor.take_digits(10, 7, utf8::kLastCodePoint);
    if (number < 10 || number <= groups) return Backref{number};
    cursor.seek(start);
  }
  if (cursor.peek() > '7')
    cursor.fail_at(
        start - 1,
        "this escape is neither a back reference to a group nor an octal character code");
  return cursor.take_digits(8, 3, 0xFF);
}

Message advice_on(char32_t letter) {
  switch (letter) {
    case 'p':
    case 'P': return "; use a class such as [[:alpha:]]";
    case 'z': return "; write \\Z to match the end of the text";
    case 'h': return "; write [[:blank:]] to match a space or tab";
    case 'K': return "; capture the text to keep in a group and put \\1 in the replacement";
    case 'Q': return Problem::kPerlQuoting;
    default: return "; write \\\\ to match a literal backslash";
  }
}

bool is_perls(char32_t letter) {
  return std::u32string_view(U"pPzhHKQERXGNgko").find(letter) != std::u32string_view::npos;
}

}  // namespace

Escape read_escape(Cursor& cursor, size_t groups, CharClass word_class) {
  const size_t backslash = cursor.offset() - 1;
  if (cursor.done())
    cursor.fail_at(backslash, "trailing backslash; write \\\\ to match a literal backslash");
  if (ascii::is_digit(cursor.peek())) return read_number(cursor, groups);
  const char32_t letter = cursor.take();
  switch (letter) {
    case 'a': return U'\a';
    case 'b': return U'\b';
    case 'B': return U'\\';
    case 'e': return U'\x1B';
    case 'f': return U'\f';
    case 'n': return U'\n';
    case 'r': return U'\r';
    case 't': return U'\t';
    case 'v': return U'\v';
    case 'c':
      if (cursor.done()) cursor.fail_at(backslash, "expected a character after \\c");
      return static_cast<char32_t>(cursor.take() & 0x1F);
    case 'x': return read_hex(cursor, 2);
    case 'u': return read_utf16(cursor);
    case 'U': return read_hex(cursor, 8);
    case 'd':
    case 'D': return Shorthand{CharClass::kDigit, letter == 'D'};
    case 's':
    case 'S': return Shorthand{CharClass::kSpace, letter == 'S'};
    case 'w':
    case 'W': return Shorthand{word_class, letter == 'W'};
    case 'A': return Assertion::kOrigin;
    case 'Z': return Assertion::kEnd;
    case 'm': return Assertion::kWordStart;
    case 'M': return Assertion::kWordEnd;
    case 'y': return Assertion::kWordEdge;
    case 'Y': return Assertion::kNoWordEdge;
    default: break;
  }
  if (!in_class(letter, CharClass::kAlnum)) return letter;
  cursor.fail_at(backslash, {"unknown escape \\", utf8::encode(letter), advice_on(letter),
                             is_perls(letter) ? Problem::kPerlEscape : Message()});
}

}  // namespace tstr::regex
