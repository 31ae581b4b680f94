// Cuts the text of an awk program into tokens.
#pragma once

#include <string>
#include <string_view>

#include "io/reporter.h"
#include "simd/ascii.h"
#include "text/script_text.h"
#include "util/text_parser.h"

namespace tstr::awk {

struct Token {
  enum class Kind : uint8_t {
    kEnd,
    kSymbol,  ///< A keyword, punctuation or a newline.
    kNumber,
    kString,
    kName,
    kCalledName,  ///< A name that is directly followed by a parenthesis.
  };

  Kind kind = Kind::kEnd;
  std::string text;  ///< For a string, this is its value.
  double number = 0;
  size_t offset = 0;  ///< Its position in the ScriptText.
};

class Lexer : TextParser {
 public:
  /// Reads the last part of the script.
  Lexer(const ScriptText& script, Listener& listener);
  Lexer(const Lexer&) = delete;
  Lexer& operator=(const Lexer&) = delete;

  Token next();
  /// The name that directly follows the last token, if there is one.
  std::string_view next_name() const { return ascii::leading_name(rest_); }

  /// Only the parser can tell whether a slash divides or starts a regular expression. This reads
  /// the one that starts at `slash`, which must be the last token.
  std::string read_pattern(const Token& slash);

 private:
  size_t offset() const { return start_ + text_.size() - rest_.size(); }
  void skip_space();
  double read_number();
  std::string read_string();

  const ScriptText& script_;
  Listener& listener_;
  size_t start_;
  std::string text_;  // This is a copy, because @include adds to the script.
};

bool is_keyword(std::string_view word);

}  // namespace tstr::awk
