#include "io/pairs_file.h"

#include "simd/ascii.h"
#include "util/message.h"
#include "util/text_parser.h"
#include "util/utf8.h"

namespace tstr {
namespace {

using Pieces = std::vector<EnvSetting::Piece>;

void append_piece(std::string_view text, bool is_literal, Pieces& value) {
  if (value.empty() || value.back().is_literal != is_literal) value.push_back({{}, is_literal});
  value.back().text += text;
}

class EnvParser : TextParser {
 public:
  explicit EnvParser(std::string_view text) : TextParser(text), counted_(text.data()) {}

  std::vector<EnvSetting> parse() {
    for (start_line(); !rest_.empty(); take_until("\n"), take(1), start_line()) {
      if (is_at_line_end()) continue;
      const std::string_view line = rest_.substr(0, rest_.find('\n'));
      line_ = line_of(line.data());
      counted_ = line.data();
      std::string_view name = take_name();
      const bool is_exported = name == "export" && !rest_.starts_with('=');
      if (is_exported && take_assignments()) continue;
      if (is_exported) name = take_name();
      if (is_exported && is_at_line_end()) continue;
      if (name.empty() || !eat('='))
        refuse(
            line.data(),
            cat("expected NAME=VALUE, but got ", quote(line),
                "; start comments with #, and put quotes around a value that spans several lines"));
      const bool follows_blank = skip_blanks();
      settings_.push_back({std::string(name),
                           is_at_quote() ? quoted_value(name) : plain_value(follows_blank), line_});
    }
    return std::move(settings_);
  }

 private:
  static bool is_space_or_tab(char c) { return c == ' ' || c == '\t'; }

  static Pieces unquoted(std::string_view text) { return {{std::string(text), false}}; }

  size_t line_of(const char* at) const { return line_ + count_byte({counted_, at}, '\n'); }
  [[noreturn]] void refuse(const char* at, std::string_view cause) const {
    throw RecordError(cause, line_of(at));
  }

  std::string_view take_until(std::string_view ends) { return take(rest_.find_first_of(ends)); }
  bool skip_blanks() { return skip(" \t"); }
  bool is_at_quote() const { return rest_.starts_with('"') || rest_.starts_with('\''); }
  bool is_at_line_end() const { return rest_.empty() || rest_[0] == '\n' || rest_[0] == '#'; }

  /// Files that were concatenated can have a byte-order mark at the start of any line.
  void start_line() {
    while (rest_.starts_with(utf8::kByteOrderMark)) take(utf8::kByteOrderMark.size());
    skip_blanks();
  }

  /// Reads the rest of a line such as `export A=1 B="x y"`. It reads nothing and returns false
  /// unless there are several words and each is NAME=VALUE.
  bool take_assignments() {
    const std::string_view start = rest_;
    std::vector<EnvSetting> found;
    for (; !is_at_line_end(); skip_blanks()) {
      const std::string_view name = take_until("= \t\n");
      if (!ascii::is_variable_name(name) || take(1) != "=") {
        found.clear();
        break;
      }
      found.push_back({std::string(name),
                       is_at_quote() ? shell_word_value(name) : unquoted(take_until(" \t\n")),
                       line_});
    }
    if (found.size() < 2) {
      rest_ = start;
      return false;
    }
    settings_.insert(settings_.end(), found.begin(), found.end());
    return true;
  }

  std::string_view take_name() {
    const std::string_view name = take_until("= \t\n");
    skip_blanks();
    return name;
  }

  /// An unquoted value may contain blanks, as in Docker and systemd. # after one starts a comment.
  Pieces plain_value(bool follows_blank) {
    size_t size = 0;
    for (size_t at = 0; at < rest_.size() && rest_[at] != '\n'; ++at) {
      if (rest_[at] == '#' && follows_blank) break;
      follows_blank = is_space_or_tab(rest_[at]);
      if (!follows_blank) size = at + 1;
    }
    return unquoted(take(size));
  }

  /// Reads one shell word, such as 'it'\''s'.
  Pieces shell_word_value(std::string_view name) {
    Pieces value;
    while (!rest_.empty() && rest_[0] != '\n' && !is_space_or_tab(rest_[0])) {
      const std::string_view first = take(1);
      if (first == "\\") {
        take_escaped(value);
      } else if (first != "'" && first != "\"") {
        append_piece(first, false, value);
      } else if (!take_quoted(first[0], value)) {
        refuse(first.data(), cat("missing closing quote in the value of ", printable(name)));
      }
    }
    return value;
  }

  Pieces quoted_value(std::string_view name) {
    Pieces value = shell_word_value(name);
    skip_blanks();
    if (!is_at_line_end())
      refuse(rest_.data(), cat("unexpected text after the quoted value of ", printable(name),
                               "; put the whole value in quotes"));
    return value;
  }

  void take_escaped(Pieces& value) {
    if (const std::string_view next = take(1); next != "\n") append_piece(next, next == "$", value);
  }

  bool take_quoted(char mark, Pieces& value) {
    while (true) {
      append_piece(take_until(mark == '"' ? "\"\\" : "'"), mark == '\'', value);
      if (const std::string_view end = take(1); end != "\\") {
        // The empty piece ends a name, as in "$A"B.
        append_piece("", true, value);
        return !end.empty();
      }
      if (rest_.substr(0, 1).find_first_of("\"\\$`\n") == 0) {
        take_escaped(value);
      } else {
        append_piece("\\", false, value);
      }
    }
  }

  std::vector<EnvSetting> settings_;
  const char* counted_;  // A place that is on line number `line_`.
  size_t line_ = 1;
};

}  // namespace

std::string EnvSetting::value() const {
  std::string whole;
  for (const Piece& piece : pieces) whole += piece.text;
  return whole;
}

std::vector<EnvSetting> parse_env_file(std::string_view text) { return EnvParser(text).parse(); }

}  // namespace tstr
