#include "regex/posix_pattern.h"

#include <algorithm>
#include <array>

#include "text/needle.h"
#include "util/text_parser.h"

namespace tstr::regex {
namespace {

bool is_one_of(char c, std::string_view bytes) { return bytes.find(c) != kNotFound; }

/// A character class and its members, written as they would be inside brackets.
struct PosixClass {
  std::string_view name;
  std::string_view readable;
  std::string_view exact;  ///< Set if the C library's class differs from tstr's.
};

constexpr std::string_view kPosixSpace =
    R"( \t-\r\u1680\u2000-\u2006\u2008-\u200A\u2028\u2029\u205F\u3000)";
constexpr auto kPosixClasses = std::to_array<PosixClass>({
    {"alnum", "[:alnum:]"},
    {"alpha", "[:alpha:]"},
    {"blank", R"( \t)", R"( \t\u1680\u2000-\u2006\u2008-\u200A\u205F\u3000)"},
    {"cntrl", R"(\x00-\x1F\x7F-\x9F)"},
    {"digit", "0-9"},
    {"graph", "[:graph:]"},
    {"lower", "[:lower:]"},
    {"print", "[:print:]"},
    {"punct", "[:punct:]$+<=>^`|~",
     R"([:punct:]\u00A0\u00AD\u2007\u200B-\u200F\u202F\u2060\uFEFF)"},
    {"space", "[:space:]", kPosixSpace},
    {"upper", "[:upper:]"},
    {"xdigit", "[:xdigit:]"},
});

std::string plain(char32_t code, std::string_view specials) {
  const std::string text = utf8::encode(code);
  if (code == '\n' || code == '\t' || code == '\r') return printable(text);
  if (code < ' ' || code == 0x7F) return cat("\\u", utf8::hex_of(code));
  return code < 0x80 && is_one_of(text[0], specials) ? '\\' + text : text;
}

class PosixTranslator : TextParser {
 public:
  PosixTranslator(std::string_view text, const PosixSyntax& syntax, bool is_readable)
      : TextParser(text), syntax_(syntax), is_readable_(is_readable) {}

  std::string translate() && {
    while (!rest_.empty()) read_piece();
    if (!open_.empty())
      fail("unmatched '", spelling("("), "'; add '", spelling(")"), "' to close the group");
    return std::move(out_);
  }

 private:
  std::string spelling(std::string_view symbol) const {
    return cat(syntax_.extended ? "" : "\\", symbol);
  }

  bool sees_operator(std::string_view symbol) const {
    const bool is_extension = !syntax_.extended && is_one_of(symbol[0], "|+?");
    return (syntax_.has_extensions || !is_extension) && rest_.starts_with(spelling(symbol));
  }
  bool eat_operator(std::string_view symbol) {
    return sees_operator(symbol) && eat(spelling(symbol));
  }

  char32_t take() {
    const auto [code, size] = utf8::decode(rest_, 0);
    rest_.remove_prefix(size);
    return code;
  }

  void add_atom(std::string_view text) {
    atom_ = out_.size();
    repeats_ = 0;
    out_ += text;
  }

  void add_other(std::string_view text) {
    atom_ = kNotFound;
    out_ += text;
  }

  void add_repeat(std::string_view quantifier) {
    if (atom_ == kNotFound)
      fail('\'', quantifier[0], "' has nothing before it to repeat; use [", quantifier[0],
           "] to match it literally");
    if (repeats_ > 0 && !syntax_.extended && is_one_of(quantifier[0], "*{"))
      fail(
          "a quantifier cannot directly follow another quantifier; group the first one with \\( "
          "and \\), as in \\(a*\\)*");
    if (++repeats_ > kDeepestNesting)
      fail("quantifiers are nested more than ", kDeepestNesting, " levels deep");
    if (repeats_ > 1) out_.insert(atom_, "(?:") += ')';
    out_ += quantifier;
  }

  void read_piece() {
    const bool starts_branch = std::exchange(starts_branch_, false);
    // In a basic pattern, a quantifier with nothing to repeat is a literal.
    const bool may_repeat = (syntax_.extended && !syntax_.is_awk) || atom_ != kNotFound;
    if (eat_operator("(")) {
      open_.push_back(out_.size());
      add_other("(");
      starts_branch_ = true;
    } else if (eat_operator("|")) {
      add_other("|");
      starts_branch_ = true;
    } else if ((!open_.empty() || !syntax_.allows_unmatched_parenthesis) && eat_operator(")")) {
      if (open_.empty())
        fail("unmatched '", spelling(")"), "'; use [)] to match a literal parenthesis");
      add_atom(")");
      atom_ = open_.back();
      open_.pop_back();
    } else if (may_repeat && (eat("*") || eat_operator("+") || eat_operator("?"))) {
      add_repeat({rest_.data() - 1, 1});
    } else if ((!syntax_.is_awk || (may_repeat && sees_bound())) && eat_operator("{")) {
      add_repeat(read_bound());
    } else if ((syntax_.extended || starts_branch) && eat("^")) {
      add_other("^");
    } else if (eat("$")) {
      const bool is_anchor =
          syntax_.extended || rest_.empty() || sees_operator(")") || sees_operator("|");
      is_anchor ? add_other("$") : add_atom("\\$");
    } else if (eat("\\")) {
      read_escaped();
    } else {
      add_atom(eat(".") ? "." : rest_.starts_with('[') ? read_bracket() : plain(take(), kSpecials));
    }
  }

  bool sees_bound() const {
    return rest_.starts_with('{') &&
           rest_.substr(std::min(rest_.find_first_not_of("0123456789,", 1), rest_.size()))
               .starts_with('}');
  }

  std::string read_bound() {
    const std::string_view counts = rest_.substr(0, rest_.find_first_not_of("0123456789,"));
    eat(counts);
    const size_t comma = counts.find(',');
    const auto number = [](std::string_view digits) {
      return digits.size() > 5 ? SIZE_MAX : std::stoul(cat('0', digits));
    };
    if (counts.empty() || comma != counts.rfind(',') || !eat_operator("}"))
      fail("invalid repeat count; expected ", spelling("{"), "M,N", spelling("}"),
           ". Use [{] to match a literal brace");
    const size_t least = number(counts.substr(0, comma));
    const size_t most =
        comma == kNotFound || comma + 1 == counts.size() ? least : number(counts.substr(comma + 1));
    if (least > most || most > kLargestPosixCount)
      fail("invalid repeat count ", quote(counts),
           most > kLargestPosixCount ? cat("; the limit is ", kLargestPosixCount)
                                     : "; the minimum is greater than the maximum");
    return counts == "1," ? "+" : cat(comma == 0 ? "{0" : "{", counts, '}');
  }

  void read_escaped() {
    if (rest_.empty())
      fail("the pattern ends in a backslash; use \\\\ to match a literal backslash");
    const char letter = rest_[0];
    if (letter >= '1' && letter <= '9' && !syntax_.is_awk) {
      take();
      return add_atom(!rest_.empty() && ascii::is_digit(rest_[0]) ? cat("(?:\\", letter, ')')
                                                                  : cat('\\', letter));
    }
    if (!syntax_.has_extensions || !is_one_of(letter, "wWsSbB<>`'"))
      return add_atom(plain(take(), kSpecials));
    take();
    if (const size_t at = std::string_view("bB<>`'").find(letter); at != kNotFound)
      return add_other(cat('\\', "yYmMAZ"[at]));
    if (letter == 'W' && syntax_.multiline) return add_atom("(?:\\W|\\n)");
    add_atom(is_readable_ || is_one_of(letter, "wW")
                 ? cat('\\', letter)
                 : cat(letter == 's' ? "[" : "[^", kPosixSpace, ']'));
  }

  std::string_view read_name(char mark) {
    const std::string_view name = rest_.substr(0, rest_.find(std::string{mark, ']'}));
    rest_.remove_prefix(name.size() + 2);
    return name;
  }

  char32_t read_member() {
    if ((syntax_.is_awk && eat("\\")) || (!eat("[.") && !eat("[="))) return take();
    const std::string_view name = read_name(*(rest_.data() - 1));
    if (utf8::length(name) != 1)
      fail("expected a single character in [.x.] or [=x=], but got ", quote(name));
    return utf8::decode(name, 0).code;
  }

  std::string_view read_class() {
    std::string_view name = read_name(':');
    if (syntax_.nocase && (name == "upper" || name == "lower")) name = "alpha";
    const PosixClass& one = kPosixClasses[choose("character class", name, names_of(kPosixClasses))];
    return is_readable_ || one.exact.empty() ? one.readable : one.exact;
  }

  std::string read_bracket() {
    const std::string_view whole = rest_.substr(0, bracket_size(rest_, syntax_.is_awk));
    if (whole.empty()) fail("unmatched '['; use \\[ to match a literal bracket");
    if (whole.size() > 4 && whole.starts_with("[:") && whole.ends_with(":]") &&
        !syntax_.allows_class_without_bracket &&
        std::all_of(whole.begin() + 2, whole.end() - 2, ascii::is_alpha))
      fail("a character class must be inside a bracket expression; use [", whole, ']');
    const size_t after = rest_.size() - whole.size();
    std::string result = eat("[^") ? "[^" : "[";
    if (result == "[") eat("[");
    while (rest_.size() > after + 1) {
      if (eat("[:")) {
        result += read_class();
        continue;
      }
      const char32_t first = read_member();
      const bool is_range = rest_.size() > after + 2 && eat("-");
      const char32_t last = is_range ? read_member() : first;
      if (last < first || (is_range && rest_.size() > after + 2 && rest_.starts_with('-')))
        fail("invalid range in ", printable(whole),
             last < first ? ": its end comes before its start"
                          : ": a '-' follows the end of a range",
             "; to match a literal '-', put it last");
      if (syntax_.is_awk && is_range && utf8::is_invalid_byte(last))
        fail("a range of bytes above 127 needs a locale that is not UTF-8; set LC_ALL=C");
      const bool is_edge = !is_range && rest_.size() == after + 1;
      result += plain(first, is_edge ? "\\[]^" : "\\[]^-") +
                (is_range ? '-' + plain(last, "\\[]^-") : "");
    }
    eat("]");
    return result + ']';
  }

  static constexpr std::string_view kSpecials = "\\^$.|?*+()[{}";

  const PosixSyntax& syntax_;
  bool is_readable_;
  std::string out_;
  std::vector<size_t> open_;  // Where the open groups start.
  size_t atom_ = kNotFound;   // The start of the text that a quantifier would repeat.
  size_t repeats_ = 0;
  bool starts_branch_ = true;
};

}  // namespace

Regex compile_posix(std::string_view text, const PosixSyntax& syntax) {
  const std::string exact = PosixTranslator(text, syntax, false).translate();
  try {
    return {exact,
            {.nocase = syntax.nocase,
             .line_stop = syntax.multiline,
             .line_anchor = syntax.anchors_at_lines,
             .posix = true,
             .word_class = CharClass::kSedWord}};
  } catch (const Error& error) {
    // Later lines of the message point into the translated pattern, which the user never wrote.
    const std::string_view message = error.what();
    fail(message.substr(0, message.find('\n')));
  }
}

std::string readable_posix(std::string_view text, const PosixSyntax& syntax) {
  return PosixTranslator(text, syntax, true).translate();
}

size_t bracket_size(std::string_view text, bool has_escapes) {
  size_t at = text.starts_with("[^") ? 2 : 1;
  for (const size_t first = at; at < text.size() && (text[at] != ']' || at == first); ++at) {
    if (has_escapes && text[at] == '\\') {
      ++at;
      continue;
    }
    if (text[at] != '[' || at + 1 == text.size() || !is_one_of(text[at + 1], ":.=")) continue;
    at = text.find(std::string{text[at + 1], ']'}, at + 2);
    if (at++ == kNotFound) return 0;
  }
  return at < text.size() ? at + 1 : 0;
}

}  // namespace tstr::regex
