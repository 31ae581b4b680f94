#include "io/pairs_file.h"

#include "simd/ascii.h"
#include "util/message.h"
#include "util/text_parser.h"
#include "util/utf8.h"

namespace tstr {
namespace {

class EnvParser : TextParser {
 public:
  explicit EnvParser(std::string_view text) : TextParser(text), text_(text) {}

  void parse(Pairs& pairs) {
    for (start_line(); !rest_.empty(); take_until("\n"), take(1), start_line()) {
      if (is_at_line_end()) continue;
      const std::string_view line = rest_.substr(0, rest_.find('\n'));
      std::string_view name = take_name();
      const bool is_exported = name == "export" && !rest_.starts_with('=');
      if (is_exported && take_assignments(pairs)) continue;
      if (is_exported) name = take_name();
      if (is_exported && is_at_line_end()) continue;
      if (name.empty() || !eat('='))
        refuse(
            line.data(),
            cat("expected NAME=VALUE, but got ", quote(line),
                "; start comments with #, and put quotes around a value that spans several lines"));
      const bool follows_blank = skip_blanks();
      pairs.emplace_back(name, is_at_quote() ? quoted_value(name) : plain_value(follows_blank));
    }
  }

 private:
  static bool is_space_or_tab(char c) { return c == ' ' || c == '\t'; }

  [[noreturn]] void refuse(const char* at, std::string_view cause) const {
    throw RecordError(cause, 1 + count_byte({text_.data(), at}, '\n'));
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
  bool take_assignments(Pairs& pairs) {
    const std::string_view start = rest_;
    Pairs found;
    for (; !is_at_line_end(); skip_blanks()) {
      const std::string_view name = take_until("= \t\n");
      if (!ascii::is_variable_name(name) || take(1) != "=") {
        found.clear();
        break;
      }
      found.emplace_back(name,
                         is_at_quote() ? shell_word_value(name) : std::string(take_until(" \t\n")));
    }
    if (found.size() < 2) {
      rest_ = start;
      return false;
    }
    pairs.insert(pairs.end(), found.begin(), found.end());
    return true;
  }

  std::string_view take_name() {
    const std::string_view name = take_until("= \t\n");
    skip_blanks();
    return name;
  }

  /// An unquoted value may contain blanks, as in Docker and systemd. # after one starts a comment.
  std::string plain_value(bool follows_blank) {
    size_t size = 0;
    for (size_t at = 0; at < rest_.size() && rest_[at] != '\n'; ++at) {
      if (rest_[at] == '#' && follows_blank) break;
      follows_blank = is_space_or_tab(rest_[at]);
      if (!follows_blank) size = at + 1;
    }
    return std::string(take(size));
  }

  /// Reads one shell word, such as 'it'\''s'.
  std::string shell_word_value(std::string_view name) {
    std::string value;
    while (!rest_.empty() && rest_[0] != '\n' && !is_space_or_tab(rest_[0])) {
      const std::string_view first = take(1);
      if (first == "\\") {
        take_escaped(value);
      } else if (first != "'" && first != "\"") {
        value += first;
      } else if (!take_quoted(first[0], value)) {
        refuse(first.data(), cat("missing closing quote in the value of ", printable(name)));
      }
    }
    return value;
  }

  std::string quoted_value(std::string_view name) {
    std::string value = shell_word_value(name);
    skip_blanks();
    if (!is_at_line_end())
      refuse(rest_.data(), cat("unexpected text after the quoted value of ", printable(name),
                               "; put the whole value in quotes"));
    return value;
  }

  void take_escaped(std::string& value) {
    if (const std::string_view next = take(1); next != "\n") value += next;
  }

  bool take_quoted(char mark, std::string& value) {
    while (true) {
      value += take_until(mark == '"' ? "\"\\" : "'");
      if (const std::string_view end = take(1); end != "\\") return !end.empty();
      if (rest_.substr(0, 1).find_first_of("\"\\$`\n") == 0) {
        take_escaped(value);
      } else {
        value += '\\';
      }
    }
  }

  std::string_view text_;
};

}  // namespace

void parse_env_file(std::string_view text, Pairs& pairs) { EnvParser(text).parse(pairs); }

}  // namespace tstr
