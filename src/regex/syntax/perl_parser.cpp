// Parses Perl patterns. PCRE2 decides what is valid, and the pattern is then also parsed into a
// tree so that tstr's own engines can run it. A feature that the tree cannot express is replaced by
// something that matches more, so that those engines can still rule out text.
#include <utility>

#include "regex/syntax/parser.h"
#include "regex/syntax/pcre2_code.h"
#include "regex/syntax/perl_sets.h"
#include "simd/ascii.h"

namespace tstr::regex {
namespace {

using Fidelity = PerlSource::Fidelity;

class PerlParser {
 public:
  PerlParser(std::string_view text, const Syntax& syntax, Pattern& pattern)
      : cursor_(text),
        syntax_(syntax),
        pattern_(pattern),
        flags_{.nocase = syntax.nocase,
               .expanded = syntax.expanded,
               .lines = syntax.anchors_at_lines()} {}

  /// Throws BeyondTree.
  Fidelity parse() {
    Node root = read_choice();
    if (!cursor_.done() || groups_ != pattern_.groups) throw BeyondTree();
    // An approximate tree may include a lookaround's text, so its ends are not those of the match.
    pattern_.root =
        fidelity_ == Fidelity::kWider ? std::move(root) : within_extent(std::move(root), syntax_);
    return fidelity_;
  }

 private:
  struct Flags {
    bool nocase = false;
    bool expanded = false;
    bool lines = false;
    bool dot_all = false;
  };

  void lower_to(Fidelity fidelity) { fidelity_ = std::max(fidelity_, fidelity); }
  PerlSetSyntax set_syntax() const {
    return {flags_.nocase, syntax_.line_stop, pattern_.word_class};
  }

  void skip_layout() {
    static const CharSet kLayout = CharSet::of_text(" \t\n\v\f\r\u0085\u200E\u200F\u2028\u2029");
    while (!cursor_.done() && (!is_quoting_ || cursor_.sees("\\E"))) {
      if (cursor_.eat("\\E")) {
        is_quoting_ = false;
      } else if (cursor_.eat("\\Q")) {
        is_quoting_ = true;
      } else if (cursor_.sees("(?#") || (flags_.expanded && cursor_.sees("#"))) {
        cursor_.skip_past(cursor_.sees("#") ? "\n" : ")");
      } else if (flags_.expanded && kLayout.contains(utf8::decode(cursor_.rest(), 0).code)) {
        cursor_.take();
      } else {
        break;
      }
    }
  }

  Node read_choice() {
    std::vector<Node> branches;
    do {
      std::vector<Node> items;
      for (skip_layout();
           !cursor_.done() && (is_quoting_ || (!cursor_.sees("|") && !cursor_.sees(")")));
           skip_layout())
        items.push_back(read_quantifier(
            is_quoting_ ? set(perl_character(cursor_.take(), set_syntax())) : read_atom()));
      branches.push_back(Node::sequence(std::move(items)));
    } while (cursor_.eat("|"));
    Node node =
        branches.size() == 1 ? std::move(branches.front()) : Node::choice(std::move(branches));
    constexpr size_t kLargest = 200'000;
    if (node.size > kLargest) throw BeyondTree();
    return node;
  }

  size_t read_count() {
    size_t count = 0;
    while (ascii::is_digit(cursor_.peek())) count = count * 10 + (cursor_.take() - '0');
    return count;
  }

  std::optional<std::pair<size_t, size_t>> read_bounds() {
    if (cursor_.eat("*")) return {{0, kUnbounded}};
    if (cursor_.eat("+")) return {{1, kUnbounded}};
    if (cursor_.eat("?")) return {{0, 1}};
    const size_t start = cursor_.offset();
    if (!cursor_.eat("{")) return std::nullopt;
    const bool has_least = ascii::is_digit(cursor_.peek());
    const size_t min = read_count();
    const size_t max = !cursor_.eat(",")                 ? min
                       : ascii::is_digit(cursor_.peek()) ? read_count()
                                                         : kUnbounded;
    if (has_least && cursor_.eat("}")) return {{min, max}};
    // Versions of PCRE2 differ on {,2} and { 1, 2 }.
    if (cursor_.sees("}") ? max != min : cursor_.sees(" ") || cursor_.sees("\t"))
      throw BeyondTree();
    cursor_.seek(start);
    return std::nullopt;
  }

  Node read_quantifier(Node atom) {
    skip_layout();
    const auto bounds = is_quoting_ ? std::nullopt : read_bounds();
    if (!bounds) return atom;
    const auto [min, max] = *bounds;
    if (max == 0) throw BeyondTree();
    skip_layout();
    const bool is_lazy = !is_quoting_ && cursor_.eat("?");
    if (!is_lazy && !is_quoting_ && cursor_.eat("+")) lower_to(Fidelity::kWider);
    return Node::repeat(std::move(atom), min, max,
                        min == max ? Preference::kNone
                        : is_lazy  ? Preference::kShortest
                                   : Preference::kLongest);
  }

  Node read_atom() {
    if (cursor_.eat("(")) return read_group();
    if (cursor_.eat("\\")) return read_escaped();
    if (cursor_.eat("[")) return set(read_perl_bracket(cursor_, set_syntax()));
    if (cursor_.eat("."))
      return set({valid_characters() - (flags_.dot_all ? CharSet() : CharSet('\n'))});
    if (cursor_.eat("^"))
      return flags_.lines ? Node::in_lines(Assertion::kLineStart) : Node::of(Assertion::kStart);
    if (!cursor_.eat("$")) return set(perl_character(cursor_.take(), set_syntax()));
    if (!flags_.lines) return before_final_newline();
    return syntax_.multiline ? Node::in_lines(Assertion::kLineEnd) : Node::of(Assertion::kLineEnd);
  }

  Node before_final_newline() {
    lower_to(Fidelity::kExactWithoutNewlines);
    return Node::of(Assertion::kLineEnd);
  }

  Node left_out() {
    lower_to(Fidelity::kWider);
    return Node::sequence({});
  }

  Node read_escaped() {
    if (cursor_.eat("b")) return Node::of(Assertion::kWordEdge);
    if (cursor_.eat("B")) return Node::of(Assertion::kNoWordEdge);
    if (cursor_.eat("A")) return Node::of(Assertion::kStart);
    if (cursor_.eat("z")) return Node::of(Assertion::kEnd);
    if (cursor_.eat("Z")) return before_final_newline();
    if (cursor_.eat("K") || cursor_.eat("G")) return left_out();
    if (cursor_.peek() < '1' || cursor_.peek() > '9' || ascii::is_digit(cursor_.peek(1)))
      return set(read_perl_escape(cursor_, set_syntax()));
    // A back reference.
    cursor_.take();
    return Node::repeat(set({valid_characters(), false}), 0, kUnbounded, Preference::kLongest);
  }

  /// Returns true for (?flags:, which opens a group, and false for (?flags).
  bool read_flags() {
    for (bool is_on = true; !cursor_.sees(")") && !cursor_.sees(":");) {
      if (cursor_.done() || cursor_.sees("xx")) throw BeyondTree();
      switch (cursor_.take()) {
        case '-': is_on = false; break;
        case 'i': flags_.nocase = is_on; break;
        case 'x': flags_.expanded = is_on; break;
        case 'm': flags_.lines = is_on; break;
        case 's': flags_.dot_all = is_on; break;
        default: throw BeyondTree();
      }
    }
    return cursor_.take() == ':';
  }

  Node read_group() {
    if (cursor_.sees("*")) throw BeyondTree();
    const Flags outer = flags_;
    const bool opens_pattern = cursor_.offset() == 1 && cursor_.sees("?<=");
    const bool looks_ahead = cursor_.sees("?=");
    const bool looks_around =
        cursor_.eat("?=") || cursor_.eat("?!") || cursor_.eat("?<=") || cursor_.eat("?<!");
    size_t number = 0;
    if (looks_around || cursor_.eat("?>")) {
      lower_to(Fidelity::kWider);
    } else if (cursor_.sees("?<*")) {
      throw BeyondTree();
    } else if (cursor_.eat("?<") || cursor_.eat("?P<")) {
      cursor_.skip_past(">");
      number = ++groups_;
    } else if (!cursor_.eat("?")) {
      number = ++groups_;
    } else if (!read_flags()) {
      return Node::sequence({});
    }
    Node body = read_choice();
    if (!cursor_.eat(")")) throw BeyondTree();
    flags_ = outer;
    // A lookaround at either end of the pattern is kept as a plain match, to help rule out text.
    const bool is_repeated = cursor_.sees("?") || cursor_.sees("*") || cursor_.sees("+") ||
                             cursor_.sees("{") || flags_.expanded;
    if (looks_around)
      return (opens_pattern && !is_repeated) || (looks_ahead && cursor_.done()) ? std::move(body)
                                                                                : left_out();
    return number == 0 ? std::move(body) : Node::group(number, std::move(body));
  }

  Node set(PerlSet read) {
    if (!read.is_exact) lower_to(Fidelity::kWider);
    pattern_.mentions_cr |= read.mentions_cr;
    return leaves_.of(std::move(read.members));
  }

  Cursor cursor_;
  const Syntax& syntax_;
  Pattern& pattern_;
  Flags flags_;
  bool is_quoting_ = false;
  size_t groups_ = 0;
  Fidelity fidelity_ = Fidelity::kExact;
  SetLeaves leaves_{pattern_};
};

/// Each entry of the table is a number in two bytes, and a name.
void read_names(const Pcre2Code& code, Parsed& parsed) {
  const auto* entry = pcre2_info<const char*>(code, PCRE2_INFO_NAMETABLE);
  for (auto left = pcre2_info<uint32_t>(code, PCRE2_INFO_NAMECOUNT); left > 0;
       --left, entry += pcre2_info<uint32_t>(code, PCRE2_INFO_NAMEENTRYSIZE))
    parsed.group_names.emplace(entry + 2, byte_of(entry[0]) * 256U + byte_of(entry[1]));
}

bool has_cr(std::string_view text) {
  for (size_t at = 0; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    for (const std::string_view spelling :
         {"\r", "\\r", "\\x0d", "\\x0D", "\\x{d}", "\\x{D}", "\\015", "\\cM"}) {
      if (text.substr(at).starts_with(spelling)) return true;
    }
  }
  return false;
}

}  // namespace

Parsed parse_perl(std::string_view text, const Syntax& syntax) {
  Parsed parsed;
  Pattern& pattern = parsed.pattern;
  PerlSource source = perl_source(text, syntax);
  // Compile the original text, so that an error message shows what the user wrote.
  const Pcre2Code code = compile_pcre2(text, source.options);
  read_names(code, parsed);
  pattern.groups = pcre2_info<uint32_t>(code, PCRE2_INFO_CAPTURECOUNT);
  pattern.dialect = Dialect::kPerl;
  pattern.nocase = syntax.nocase;
  pattern.word_class = syntax.dialect_word_class();
  try {
    source.in_existence = PerlParser(text, syntax, pattern).parse();
    if (!has_empty_rounds(pattern.root)) source.fidelity = source.in_existence;
  } catch (const BeyondTree&) {
    pattern.root = Node::sequence({});
    pattern.mentions_cr = has_cr(text);
  }
  pattern.takes_any_line_end = syntax.any_line_end && !pattern.mentions_cr;
  pattern.perl = std::move(source);
  return parsed;
}

}  // namespace tstr::regex
