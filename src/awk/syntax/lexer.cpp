#include "awk/syntax/lexer.h"

#include <algorithm>
#include <array>

#include "awk/syntax/escapes.h"
#include "awk/values/numbers.h"
#include "regex/posix_pattern.h"

namespace tstr::awk {
namespace {

constexpr auto kKeywords = std::to_array<std::string_view>(
    {"BEGIN",    "BEGINFILE", "END",    "ENDFILE", "break", "case",     "continue",
     "default",  "delete",    "do",     "else",    "exit",  "for",      "func",
     "function", "getline",   "if",     "in",      "next",  "nextfile", "print",
     "printf",   "return",    "switch", "while"});

constexpr auto kLongSymbols =
    std::to_array<std::string_view>({"**=", "**", "&&", "||", "|&", "==", "!=", "<=", ">=", "!~",
                                     "++", "--", "+=", "-=", "*=", "/=", "%=", "^=", ">>"});
constexpr std::string_view kShortSymbols = "\n{}()[];,+-*/%^!<>|?:~$=@";

}  // namespace

bool is_keyword(std::string_view word) {
  return std::find(kKeywords.begin(), kKeywords.end(), word) != kKeywords.end();
}

Lexer::Lexer(const ScriptText& script, Listener& listener)
    : script_(script),
      listener_(listener),
      start_(script.parts().back().offset),
      text_(script.text().substr(start_)) {
  rest_ = text_;
  eat(utf8::kByteOrderMark);
}

void Lexer::skip_space() {
  while (skip(" \t\r") || eat("\\\n") || eat("\\\r\n") || (rest_ == "\\" && eat('\\'))) {
  }
  if (rest_.starts_with('#')) take(rest_.find('\n'));
}

Token Lexer::next() {
  using Kind = Token::Kind;
  skip_space();
  const size_t at = offset();
  if (rest_.empty()) return {.offset = at};
  if (rest_[0] == '"') return {Kind::kString, read_string(), 0, at};
  if (ascii::is_digit(rest_[rest_[0] == '.' && rest_.size() > 1 ? 1 : 0]))
    return {Kind::kNumber, "", read_number(), at};
  if (std::string name(take(leading_qualified_name(rest_).size())); !name.empty()) {
    const Kind kind = is_keyword(name)         ? Kind::kSymbol
                      : rest_.starts_with('(') ? Kind::kCalledName
                                               : Kind::kName;
    return {kind, std::move(name), 0, at};
  }
  for (const std::string_view symbol : kLongSymbols) {
    if (eat(symbol)) return {Kind::kSymbol, std::string(symbol), 0, at};
  }
  if (kShortSymbols.find(rest_[0]) != std::string_view::npos)
    return {Kind::kSymbol, std::string(take(1)), 0, at};
  if (rest_[0] == '\\')
    throw ScriptError("a backslash outside a string must be the last character of its line", at);
  if (rest_[0] == '\'')
    throw ScriptError("awk has no single quotes; write strings in double quotes", at);
  throw ScriptError({"unexpected character ", quote(take(utf8::decode(rest_, 0).size))}, at);
}

double Lexer::read_number() {
  const NumberPrefix number = leading_constant(rest_);
  take(number.size);
  return number.value;
}

std::string Lexer::read_string() {
  const size_t at = offset();
  std::string written;
  for (take(1); !eat('"');) {
    if (rest_.empty() || rest_[0] == '\n')
      throw ScriptError("this string is not closed; add a \" before the end of the line", at);
    if (!eat("\\\r\n")) written += take(rest_[0] == '\\' ? 2 : 1);
  }
  DecodedString decoded = decode_string(written);
  if (!decoded.warning.empty())
    listener_.warn_once({}, {script_.line_of(at), ": ", decoded.warning});
  return std::move(decoded.text);
}

std::string Lexer::read_pattern(const Token& slash) {
  rest_ = std::string_view(text_).substr(slash.offset - start_ + 1);
  std::string pattern;
  // Once a bracket is found to be unclosed, looking again would take quadratic time.
  for (bool sees_brackets = true; !eat('/');) {
    if (rest_.empty() || rest_[0] == '\n')
      throw ScriptError("this regular expression is not closed; add a / before the end of the line",
                        slash.offset);
    if (eat("\\\n") || eat("\\\r\n")) continue;
    size_t size = rest_[0] == '\\' ? 2 : 1;
    if (rest_[0] == '[' && sees_brackets) {
      const size_t bracket = regex::bracket_size(rest_, true);
      sees_brackets = bracket > 0 && rest_.substr(0, bracket).find('\n') == std::string_view::npos;
      if (sees_brackets) size = bracket;
    }
    pattern += take(size);
  }
  return pattern;
}

}  // namespace tstr::awk
