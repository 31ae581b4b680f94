#include "value/list.h"

#include <algorithm>

#include "util/utf8.h"

namespace tstr {
namespace {

constexpr std::string_view kControlLetters = "abfnrtv";
constexpr std::string_view kControls = "\a\b\f\n\r\t\v";

/// Reads up to `most_digits` digits, as long as the value stays within `largest`.
utf8::Character read_code(std::string_view text, unsigned base, size_t most_digits,
                          char32_t largest) {
  utf8::Character read{0, 0};
  for (const char digit : text.substr(0, most_digits)) {
    const char32_t longer = read.code * base + ascii::digit_value(digit);
    if (ascii::digit_value(digit) >= base || longer > largest) break;
    read = {longer, read.size + 1};
  }
  return read;
}

/// The character for the \x, \u or \U sequence at the front of `text`. Two \u that form a surrogate
/// pair are one character.
utf8::Character read_hex_sequence(std::string_view text) {
  const size_t most_digits = text[1] == 'x' ? 2 : text[1] == 'u' ? 4 : 8;
  const auto [code, digits] = read_code(text.substr(2), 16, most_digits, utf8::kLastCodePoint);
  const size_t size = 2 + digits;
  if (digits == 0) return {byte_of(text[1]), size};
  if (!utf8::is_surrogate(code)) return {code, size};
  if (code < 0xDC00 && text.substr(size).starts_with("\\u")) {
    const char32_t low = read_code(text.substr(size + 2), 16, 4, 0xFFFF).code;
    if (low >= 0xDC00 && low <= 0xDFFF) {
      return {utf8::join_surrogates(code, low), size + 6};
    }
  }
  return {utf8::kReplacement, size};
}

/// The offset of the brace that closes the one at `open`, or npos.
size_t closing_brace(std::string_view text, size_t open) {
  size_t depth = 0;
  for (size_t at = open; at < text.size(); ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == '{') {
      ++depth;
    } else if (text[at] == '}' && --depth == 0) {
      return at;
    }
  }
  return std::string_view::npos;
}

/// Copies from `at`, reading backslashes, up to a character that `ends` the element.
size_t copy_element(std::string_view text, size_t at, Buffer& out, auto ends) {
  while (at < text.size() && !ends(text[at])) {
    if (text[at] == '\\') {
      at += append_backslash_sequence(text.substr(at), out);
    } else {
      out.append(text[at++]);
    }
  }
  return at;
}

/// Reads the element at `at`, and moves past it. Returns what is wrong with it, if anything.
std::string_view read_element(std::string_view text, size_t& at, Buffer& out) {
  if (text[at] == '{') {
    const size_t close = closing_brace(text, at);
    if (close == std::string_view::npos) return "missing closing brace";
    out.append(text.substr(at + 1, close - at - 1));
    at = close + 1;
  } else if (text[at] == '"') {
    at = copy_element(text, at + 1, out, [](char c) { return c == '"'; }) + 1;
    if (at > text.size()) return "missing closing quote";
  } else {
    at = copy_element(text, at, out, ascii::is_space);
  }
  if (at < text.size() && !ascii::is_space(text[at])) {
    return "a closing brace or quote must be followed by a space";
  }
  return {};
}

bool is_special_in_list(char c) {
  return ascii::is_space(c) || std::string_view("{}[]$;\"\\").find(c) != std::string_view::npos;
}

}  // namespace

ParsedList try_parse_list(std::string_view text) {
  ParsedList list;
  Buffer element;
  for (size_t at = 0; at < text.size() && list.error.empty();) {
    if (ascii::is_space(text[at])) {
      ++at;
      continue;
    }
    element.clear();
    list.error_offset = at;
    list.error = read_element(text, at, element);
    list.elements.push_back(element.str());
  }
  return list;
}

std::vector<std::string> parse_list(std::string_view text) {
  ParsedList list = try_parse_list(text);
  if (!list.error.empty()) {
    fail("invalid Tcl list at ", quote(text.substr(list.error_offset)), ": ", list.error);
  }
  return std::move(list.elements);
}

void append_list_element(Buffer& list, std::string_view element) {
  const bool starts_comment = list.empty() && element.starts_with('#');
  if (!list.empty()) list.append(' ');
  if (!element.empty() && !starts_comment &&
      std::none_of(element.begin(), element.end(), is_special_in_list)) {
    list.append(element);
    return;
  }
  const std::string braced = cat('{', element, '}');
  if (closing_brace(braced, 0) == braced.size() - 1 && braced.find("\\\n") == std::string::npos) {
    list.append(braced);
    return;
  }
  if (starts_comment) list.append('\\');
  for (const char c : element) {
    if (is_special_in_list(c)) list.append('\\');
    list.append(ascii::is_space(c) && c != ' ' ? kControlLetters[kControls.find(c)] : c);
  }
}

size_t append_backslash_sequence(std::string_view text, Buffer& out) {
  if (text.size() == 1) {
    out.append('\\');
    return 1;
  }
  const char letter = text[1];
  utf8::Character read = utf8::decode(text, 1);
  ++read.size;
  if (const size_t control = kControlLetters.find(letter); control != std::string_view::npos) {
    read.code = byte_of(kControls[control]);
  } else if (letter == '\n') {
    read = {' ', std::min(text.find_first_not_of(" \t", 2), text.size())};
  } else if (letter == 'x' || letter == 'u' || letter == 'U') {
    read = read_hex_sequence(text);
  } else if (ascii::digit_value(letter) < 8) {
    read = read_code(text.substr(1), 8, 3, 0xFF);
    ++read.size;
  }
  utf8::append(out, read.code);
  return read.size;
}

void append_concatenated(Buffer& result, std::string_view text) {
  while (!text.empty() && ascii::is_space(text.front())) text.remove_prefix(1);
  size_t size = text.size();
  while (size > 0 && ascii::is_space(text[size - 1])) --size;
  if (size == 0) return;
  if (!result.empty()) result.append(' ');
  // A backslash keeps the space after it, or it would escape the one that concat adds.
  result.append(text.substr(0, text[size - 1] == '\\' ? size + 1 : size));
}

char simple_escape(char letter) {
  switch (letter) {
    case 't': return '\t';
    case 'n': return '\n';
    case 'r': return '\r';
    case '\\': return '\\';
    default: return '\0';
  }
}

std::string expand_simple_escapes(std::string_view text) {
  std::string out;
  for (size_t at = 0; at < text.size(); ++at) {
    const bool escapes =
        text[at] == '\\' && at + 1 < text.size() && simple_escape(text[at + 1]) != 0;
    out += escapes ? simple_escape(text[++at]) : text[at];
  }
  return out;
}

}  // namespace tstr
