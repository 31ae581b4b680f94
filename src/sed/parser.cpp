#include "sed/parser.h"

#include <algorithm>
#include <cstring>
#include <map>

#include "regex/posix_pattern.h"
#include "regex/replacement.h"
#include "sed/pattern.h"
#include "text/byte_locale.h"
#include "text/needle.h"
#include "util/text_parser.h"

namespace tstr::sed {
namespace {

using Kind = Address::Kind;

constexpr size_t kDeepestBlock = 10'000;

/// Takes the next byte of a text in which a backslash starts an escape or quotes the next byte.
char take_byte(std::string_view& rest) {
  if (const std::optional<char> byte = take_character_escape(rest)) return *byte;
  if (rest[0] == '\\' && rest.size() > 1) rest.remove_prefix(1);
  const char byte = rest[0];
  rest.remove_prefix(1);
  return byte;
}

class Parser : TextParser {
 public:
  Parser(std::string_view text, const Dialect& dialect, std::span<const size_t> part_starts)
      : TextParser(text), text_(text), part_starts_(part_starts), script_{dialect} {}

  Script parse() && {
    script_.quiet = text_.starts_with("#n");
    try {
      while (skip("; \t\n\v\f\r"), !rest_.empty()) read_command();
      if (!blocks_.empty())
        refuse_at(script_.commands[blocks_.back()].offset,
                  "unmatched '{'; add a '}' to close the block");
    } catch (const Error& error) {
      throw ScriptError(error, place_);
    }
    resolve_jumps();
    return std::move(script_);
  }

 private:
  size_t offset() const { return text_.size() - rest_.size(); }
  const Dialect& dialect() const { return script_.dialect; }

  [[noreturn]] void refuse_at(size_t place, const auto&... cause) {
    place_ = place;
    fail(cause...);
  }
  [[noreturn]] void refuse(const auto&... cause) { refuse_at(offset(), cause...); }

  void skip_blanks() { skip(" \t"); }
  bool sees(std::string_view bytes) const {
    return !rest_.empty() && bytes.find(rest_[0]) != kNotFound;
  }
  /// The character at `place` in the script, for an error message.
  std::string character_at(size_t place) const {
    return printable(text_.substr(place, utf8::decode(text_, place).size));
  }
  bool eat_continuation() { return rest_.starts_with("\\\n") && !take(2).empty(); }
  bool eat_extension(char c) { return dialect().has_extensions() && eat(c); }

  std::string characters(std::string_view bytes) const {
    Buffer scratch;
    return std::string(dialect().is_utf8 ? bytes : widened(bytes, scratch));
  }

  std::optional<size_t> read_number() {
    skip_blanks();
    std::optional<size_t> number;
    while (sees("0123456789"))
      number = std::min(number.value_or(0), SIZE_MAX / 40) * 10 + ascii::digit_value(take(1)[0]);
    return number;
  }

  /// Reads up to `delimiter`. A backslash before it is dropped, except for \& in a replacement.
  std::string read_delimited(char delimiter, bool is_pattern, size_t start) {
    std::string part;
    while (!eat(delimiter)) {
      if (rest_.empty() || sees("\n"))
        refuse_at(start, "unterminated ",
                  ascii::is_alpha(text_[start]) ? cat(text_[start], " command") : "address pattern",
                  "; missing a closing '", printable({&delimiter, 1}), '\'');
      if (sees("\\") && rest_.substr(1).starts_with(delimiter) &&
          (is_pattern || delimiter != '&')) {
        part += take(2)[1];
      } else if (is_pattern && sees("[")) {
        const size_t size = regex::bracket_size(rest_.substr(0, rest_.find('\n')));
        if (size == 0) refuse("unmatched '['; use \\[ to match a literal bracket");
        part += take(size);
      } else {
        if (sees("\\")) part += take(1);
        // The last byte of a character is not the delimiter, even if it has the same value.
        part += take(dialect().is_utf8 && !rest_.empty() ? utf8::decode(rest_, 0).size : 1);
      }
    }
    return part;
  }

  char read_delimiter() {
    if (rest_.empty() || sees("\n")) refuse("expected a delimiter, such as '/'");
    const bool can_start_long_character = byte_of(rest_[0]) >= 0xC2 && byte_of(rest_[0]) <= 0xFD;
    if (dialect().is_utf8 && can_start_long_character)
      refuse("invalid delimiter '", character_at(offset()),
             "'; use a single-byte character, such as '/' or '|'");
    return take(1)[0];
  }

  size_t add_pattern(std::string_view text, bool nocase, bool multiline, size_t start) {
    place_ = start;
    if (text.empty() && (nocase || multiline))
      fail("an empty pattern reuses the previous pattern, so it cannot have the I or M flag");
    if (text.empty()) return kLastPattern;
    script_.patterns.push_back(compile_pattern(text, dialect(), nocase, multiline));
    return script_.patterns.size() - 1;
  }

  Address read_address() {
    const size_t start = offset();
    if (eat('$')) return {Kind::kLast};
    if (sees("/") || eat('\\')) {
      const std::string text = read_delimited(read_delimiter(), true, start);
      bool nocase = false;
      bool multiline = false;
      for (skip_blanks(); dialect().has_extensions() && sees("IM"); skip_blanks())
        (take(1) == "I" ? nocase : multiline) = true;
      return {Kind::kPattern, add_pattern(text, nocase, multiline, start)};
    }
    if (eat_extension('+')) return {Kind::kFurther, read_number().value_or(0)};
    if (eat_extension('~')) return {Kind::kMultiple, read_number().value_or(0)};
    const std::optional<size_t> number = read_number();
    if (!number) return {};
    skip_blanks();
    const size_t step = eat_extension('~') ? read_number().value_or(0) : 0;
    return {step > 0 ? Kind::kStep : Kind::kLine, *number, step};
  }

  void read_addresses(Command& command) {
    command.first = read_address();
    if (command.first.kind >= Kind::kFurther)
      refuse_at(command.offset, "+N and ~N can be used only as the second address of a range");
    if (skip_blanks(); command.first.kind != Kind::kNone && eat(',')) {
      skip_blanks();
      command.last = read_address();
      if (command.last.kind == Kind::kNone) refuse("expected an address after ','");
    }
    skip_blanks();
    command.negated = eat('!');
    skip_blanks();
    const bool may_start_early =
        dialect().has_extensions() &&
        (command.last.kind == Kind::kPattern || (command.last.kind == Kind::kNone && sees("r")));
    if (command.first.kind == Kind::kLine && command.first.number == 0 && !may_start_early)
      refuse_at(command.offset, "invalid line address 0; lines are numbered from 1",
                dialect().has_extensions() ? ", and 0 is allowed only in 0,/re/ and 0r" : "");
  }

  void end_command() {
    skip_blanks();
    if (!rest_.empty() && !sees(";\n}#"))
      refuse("unexpected '", character_at(offset()),
             "' after the command; use ';' to separate commands");
  }

  std::string read_label() {
    skip_blanks();
    return std::string(take(rest_.find_first_of(" \t\n;}#")));
  }

  std::string read_file_name() {
    if (dialect().sandbox) refuse("the r, R, w and W commands are not allowed with --sandbox");
    skip_blanks();
    const std::string_view name = take(rest_.find('\n'));
    if (name.empty()) refuse("missing file name for the r, R, w or W command");
    return std::string(name);
  }

  /// Whether this is the end of one -e or -f.
  bool is_at_end_of_part() const {
    return rest_.empty() ||
           std::binary_search(part_starts_.begin(), part_starts_.end(), offset() + 1);
  }

  std::string read_text() {
    skip_blanks();
    const bool has_backslash = eat('\\');
    if (has_backslash ? !dialect().has_extensions() && rest_.empty()
                      : !dialect().has_extensions() || is_at_end_of_part())
      refuse("expected a backslash, a newline and text after the a, i or c command");
    if (rest_.empty()) return {};
    place_ = offset();
    // GNU sed takes the byte after the backslash as it is, even if it is another backslash.
    std::string written(has_backslash && !eat('\n') ? take(1) : "");
    while (!rest_.empty() && !sees("\n")) {
      if (rest_ == "\\") return read_unfinished_text(written);
      written += eat_continuation() ? "\n" : take(sees("\\") ? 2 : 1);
    }
    written += '\n';
    std::string text;
    for (std::string_view rest = written; !rest.empty();) text += take_byte(rest);
    return characters(text);
  }

  /// If a script ends in the backslash that continues a text, GNU sed leaves its escapes unread.
  std::string read_unfinished_text(const std::string& written) {
    if (!dialect().has_extensions()) refuse("expected another line of text after this backslash");
    take(1);
    return characters(written + '\n');
  }

  std::string replacement_for_perl(std::string_view text) const {
    std::string result;
    const auto add_plain = [&](char c) {
      result += c == '$' || c == '\\' ? std::string{'\\', c} : std::string{c};
    };
    while (!text.empty()) {
      if (const std::optional<char> byte = take_character_escape(text)) {
        add_plain(*byte);
        continue;
      }
      const bool is_escape = text[0] == '\\' && text.size() > 1;
      const char c = text[is_escape ? 1 : 0];
      text.remove_prefix(is_escape ? 2 : 1);
      if (is_escape ? ascii::is_digit(c) : c == '&') {
        result += cat("${", is_escape ? c : '0', '}');
      } else if (is_escape && dialect().has_extensions() &&
                 std::string_view("ULEul").find(c) != kNotFound) {
        result += {'\\', c};
      } else {
        add_plain(c);
      }
    }
    return characters(result);
  }

  void read_substitution(Command& command, size_t start) {
    const char delimiter = read_delimiter();
    const std::string pattern = read_delimited(delimiter, true, start);
    const size_t replacement_start = place_ = offset();
    Substitution& s = command.substitution;
    s.replacement = replacement_for_perl(read_delimited(delimiter, false, start));
    bool nocase = false;
    bool multiline = false;
    bool has_number = false;
    for (skip_blanks(); !rest_.empty() && !sees(";\n}#") && !rest_.starts_with("\r\n");
         skip_blanks()) {
      if (sees("0123456789")) {
        if (std::exchange(has_number, true) || (s.nth = *read_number()) == 0)
          refuse(s.nth == 0 ? "the number flag for the s command must be 1 or greater"
                            : "the s command can have only one number flag");
      } else if (sees("gp")) {
        if (std::exchange(sees("g") ? s.all : s.prints, true))
          refuse("duplicate flag '", rest_[0], "' for the s command");
        take(1);
      } else if (dialect().has_extensions() && sees("iImM")) {
        (ascii::to_lower(take(1)[0]) == 'i' ? nocase : multiline) = true;
      } else if (eat('w')) {
        command.text = read_file_name();
      } else {
        if (sees("e"))
          refuse("the e flag is not supported, because tsed never runs shell commands",
                 Problem::kShellCommand);
        refuse("unknown flag '", character_at(offset()), "' for the s command",
               sees("\r") ? ""
                          : cat("; if the pattern or replacement contains '",
                                printable({&delimiter, 1}), "', use another delimiter, as in ",
                                delimiter == '|' ? "s#a#b#" : "s|a|b|"));
      }
    }
    s.pattern = add_pattern(pattern, nocase, multiline, start + 2);
    if (s.pattern == kLastPattern) return;
    const size_t groups = script_.patterns[s.pattern].regex.pattern().groups;
    for (size_t at = 0; (at = s.replacement.find_first_of("\\$", at)) != kNotFound; at += 2) {
      if (s.replacement[at] == '$' && ascii::digit_value(s.replacement[at + 2]) > groups)
        refuse_at(replacement_start, "the replacement refers to \\", s.replacement[at + 2],
                  ", but the pattern has no such group",
                  dialect().extended ? "" : R"(; use \(x\) to make a group, or add -E to use (x))");
    }
  }

  std::u32string read_characters(char delimiter, size_t start) {
    const std::string part = read_delimited(delimiter, false, start);
    std::string bytes;
    // GNU sed drops a \c that has nothing after it.
    for (std::string_view rest = part; !rest.empty() && rest != "\\c";) bytes += take_byte(rest);
    return utf8::decode_all(characters(bytes));
  }

  void read_translation(Command& command, size_t start) {
    const char delimiter = read_delimiter();
    const std::u32string from = read_characters(delimiter, start);
    const std::u32string to = read_characters(delimiter, start);
    if (from.size() != to.size())
      refuse_at(start, "the two strings of the y command must be the same length, but they have ",
                from.size(), " and ", to.size(), " characters");
    for (size_t i = 0; i < from.size(); ++i)
      command.translation.emplace_back(utf8::encode(from[i]), utf8::encode(to[i]));
    // Of two pairs for one character, GNU sed takes the first only where characters can be wide.
    if (!dialect().is_utf8) std::reverse(command.translation.begin(), command.translation.end());
  }

  void read_command() {
    Command command{.offset = offset()};
    read_addresses(command);
    const size_t start = offset();
    if (rest_.empty() || sees("\n;")) refuse("expected a command, such as p or d");
    command.name = take(1)[0];
    if (command.is_one_of(":}#") && command.first.kind != Kind::kNone)
      refuse_at(start, '\'', command.name, "' cannot have an address");
    if (command.last.kind != Kind::kNone &&
        command.is_one_of(dialect().has_extensions() ? "qQ" : "qai=r"))
      refuse_at(start, "the ", command.name, " command accepts only one address, not a range");
    if (!dialect().has_extensions() && command.is_one_of("FvzQTRW"))
      refuse_at(start, "the ", command.name,
                " command is a GNU extension, which --posix does not allow");
    if (read_arguments(command, start)) script_.commands.push_back(std::move(command));
  }

  /// Returns whether the command does anything.
  bool read_arguments(Command& command, size_t start) {
    const size_t position = script_.commands.size();
    switch (command.name) {
      case '#': take(rest_.find('\n')); return false;
      case 'v':
        if (strverscmp(read_label().c_str(), "4.9") > 0)
          refuse_at(
              start,
              "the script requires a newer version of sed; tsed is compatible with GNU sed 4.9");
        return false;
      case ':':
        if (const std::string label = read_label(); !label.empty()) {
          labels_[label] = position;
          return false;
        }
        refuse("expected a label after ':'");
      case '{':
        if (blocks_.size() == kDeepestBlock)
          refuse_at(start, "blocks are nested more than ", kDeepestBlock, " levels deep");
        blocks_.push_back(position);
        return true;
      case '}':
        if (blocks_.empty()) refuse_at(start, "unexpected '}' with no matching '{'");
        script_.commands[blocks_.back()].target = position;
        blocks_.pop_back();
        end_command();
        return false;
      case 'e':
        refuse_at(start, "the e command is not supported, because tsed never runs shell commands",
                  Problem::kShellCommand);
      case 's': read_substitution(command, start); return true;
      case 'y': read_translation(command, start); break;
      default:
        if (command.is_one_of("aicbtTrRwW")) {
          command.text = command.is_one_of("aic")   ? read_text()
                         : command.is_one_of("btT") ? read_label()
                                                    : read_file_name();
          return true;
        }
        if (!command.is_one_of("qQl=dDFgGhHnNpPxz"))
          refuse_at(start, "unknown command '", character_at(start),
                    "'; run tsed --help to list the commands");
        if (command.is_one_of("qQl") && dialect().has_extensions()) command.number = read_number();
    }
    end_command();
    return true;
  }

  void resolve_jumps() {
    for (Command& command : script_.commands) {
      if (!command.is_one_of("btT")) continue;
      const auto label = labels_.find(command.text);
      if (!command.text.empty() && label == labels_.end())
        throw MissingLabel(cat("undefined label ", quote(command.text),
                               "; add :", printable(command.text), " at the place to jump to"),
                           command.offset);
      command.target = command.text.empty() ? script_.commands.size() : label->second;
    }
  }

  std::string_view text_;
  std::span<const size_t> part_starts_;
  size_t place_ = 0;  // The offset to report if an error is thrown now.
  Script script_;
  std::vector<size_t> blocks_;  // The indices of the { commands that are still open.
  std::map<std::string, size_t> labels_;
};

}  // namespace

Script parse_script(std::string_view text, const Dialect& dialect,
                    std::span<const size_t> part_starts) {
  return Parser(text, dialect, part_starts).parse();
}

}  // namespace tstr::sed
