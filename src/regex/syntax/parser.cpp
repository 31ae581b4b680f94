#include "regex/syntax/parser.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "regex/syntax/bracket.h"
#include "regex/syntax/escape.h"

namespace tstr::regex {
namespace {

enum class Flavor : uint8_t { kAdvanced, kExtended, kBasic, kLiteral };

struct Quantifier {
  size_t min;
  size_t max;
  Preference preference;
};

Node anchor(Assertion of_subject, Assertion of_line, const Syntax& syntax) {
  if (syntax.multiline) return Node::in_lines(of_line);
  return Node::of(syntax.line_anchor ? of_line : of_subject);
}

Node start_anchor(const Syntax& syntax) {
  return anchor(Assertion::kStart, Assertion::kLineStart, syntax);
}
Node end_anchor(const Syntax& syntax) {
  return anchor(Assertion::kEnd, Assertion::kLineEnd, syntax);
}

class Parser {
 public:
  Parser(std::string_view text, const Syntax& syntax)
      : cursor_(text),
        syntax_(syntax),
        flavor_(syntax.literal ? Flavor::kLiteral : Flavor::kAdvanced) {}

  Parsed parse() && {
    if (advanced()) read_director();
    if (advanced()) read_options();
    pattern_.nocase = syntax_.nocase;
    pattern_.word_class = syntax_.dialect_word_class();
    pattern_.rounds_are_longest = syntax_.posix;
    pattern_.root =
        within_extent(flavor_ == Flavor::kLiteral ? read_literal() : read_choice(), syntax_);
    if (!cursor_.done())
      cursor_.fail_at(cursor_.offset(), {"unmatched closing parenthesis", hint(")")});
    check_size(pattern_.root, 0);
    pattern_.takes_any_line_end = syntax_.any_line_end && !pattern_.mentions_cr;
    return {std::move(pattern_), std::move(character_escapes_), advanced()};
  }

 private:
  bool advanced() const { return flavor_ == Flavor::kAdvanced; }
  bool basic() const { return flavor_ == Flavor::kBasic; }
  std::string_view closing() const { return basic() ? "\\)" : ")"; }

  Message hint(std::string_view symbol) const {
    return {"; write ", basic() ? "" : "\\", symbol, " to match it literally",
            Problem::kUnescapedSymbol};
  }

  void read_director() {
    if (cursor_.eat("***=")) {
      flavor_ = Flavor::kLiteral;
    } else {
      cursor_.eat("***:");
    }
  }

  void read_options() {
    if (!cursor_.sees("(?") || !ascii::is_alpha(cursor_.peek(2))) return;
    for (cursor_.eat("(?"); !cursor_.eat(")"); cursor_.take()) {
      const char letter = cursor_.peek();
      if (syntax_.multiline && (letter == 'm' || letter == 's')) {
        dot_crosses_lines_ |= letter == 's';
        continue;
      }
      switch (letter) {
        case 'b': flavor_ = Flavor::kBasic; break;
        case 'e': flavor_ = Flavor::kExtended; break;
        case 'q': flavor_ = Flavor::kLiteral; break;
        case 'c':
        case 'i': syntax_.nocase = letter == 'i'; break;
        case 't':
        case 'x': syntax_.expanded = letter == 'x'; break;
        case 'm':
        case 'n':
        case 'p':
        case 's':
        case 'w':
          syntax_.line_stop = letter != 's' && letter != 'w';
          syntax_.line_anchor = letter != 's' && letter != 'p';
          break;
        default:
          cursor_.fail_at(
              cursor_.offset(),
              {"expected an option letter (one of bceimnpqstwx) or a closing parenthesis",
               Problem::kPerlOptions});
      }
    }
  }

  void skip_layout() {
    while (syntax_.expanded && !cursor_.done()) {
      if (cursor_.eat("#")) {
        cursor_.skip_past("\n");
      } else if (in_class(utf8::decode(cursor_.rest(), 0).code, CharClass::kSpace)) {
        cursor_.take();
      } else {
        break;
      }
    }
  }

  void skip_comments() {
    for (skip_layout(); advanced() && cursor_.eat("(?#"); skip_layout()) cursor_.skip_past(")");
  }

  Node read_literal() {
    std::vector<Node> items;
    while (!cursor_.done()) items.push_back(character(cursor_.take()));
    return Node::sequence(std::move(items));
  }

  Node read_choice() {
    std::vector<Node> branches;
    do {
      branches.push_back(read_branch());
    } while (!basic() && cursor_.eat("|"));
    return branches.size() == 1 ? std::move(branches.front()) : Node::choice(std::move(branches));
  }

  bool sees_end_of_branch() const {
    if (cursor_.done() || (!basic() && cursor_.sees("|"))) return true;
    return cursor_.sees(closing()) && (depth_ > 0 || flavor_ != Flavor::kExtended);
  }

  Node read_branch() {
    std::vector<Node> items;
    skip_comments();
    // In a BRE, ^ is special only first, and * is plain there or just after it.
    if (basic() && cursor_.eat("^")) items.push_back(start_anchor(syntax_));
    for (bool first = true; skip_comments(), !sees_end_of_branch(); first = false) {
      const size_t start = cursor_.offset();
      const size_t groups_before = pattern_.groups;
      if (!(basic() && first && cursor_.sees("*")) && read_quantifier()) {
        cursor_.fail_at(start, {"this quantifier has nothing to repeat; put a backslash before it "
                                "to match it literally, or write .* to match any text",
                                Problem::kPerlRepeat});
      }
      Node atom = read_atom();
      const bool is_constraint =
          atom.kind == Node::Kind::kAssertion || atom.kind == Node::Kind::kLookahead;
      const auto quantifier = is_constraint ? std::nullopt : read_quantifier();
      if (!quantifier) {
        items.push_back(std::move(atom));
      } else if (quantifier->max > 0) {
        items.push_back(Node::repeat(std::move(atom), quantifier->min, quantifier->max,
                                     quantifier->preference));
        check_size(items.back(), start);
      } else if (atom.kind == Node::Kind::kGroup) {
        closed_groups_.erase(groups_before + 1);
      }
    }
    return Node::sequence(std::move(items));
  }

  void check_size(const Node& node, size_t offset) const {
    if (node.size + lookahead_size_ <= kLargestExpansion) return;
    cursor_.fail_at(offset, cat("the repetitions expand to more than ", kLargestExpansion,
                                " elements; use smaller counts, or use * or + instead"));
  }

  std::optional<Quantifier> read_quantifier() {
    skip_comments();
    std::optional<Quantifier> quantifier;
    if (cursor_.eat("*")) {
      quantifier = {0, kUnbounded, Preference::kLongest};
    } else if (!basic() && cursor_.eat("+")) {
      quantifier = {1, kUnbounded, Preference::kLongest};
    } else if (!basic() && cursor_.eat("?")) {
      quantifier = {0, 1, Preference::kLongest};
    } else {
      quantifier = read_bound();
    }
    if (quantifier && advanced() && cursor_.eat("?") &&
        quantifier->preference != Preference::kNone) {
      quantifier->preference = Preference::kShortest;
    }
    return quantifier;
  }

  std::optional<Quantifier> read_bound() {
    const size_t start = cursor_.offset();
    if (!cursor_.eat(basic() ? "\\{" : "{")) return std::nullopt;
    const std::optional<size_t> min = read_count();
    if (!min && !basic()) {
      cursor_.seek(start);
      return std::nullopt;
    }
    Quantifier bound{min.value_or(0), min.value_or(0), Preference::kNone};
    if (cursor_.eat(","))
      bound = {bound.min, read_count().value_or(kUnbounded), Preference::kLongest};
    if (!cursor_.eat(basic() ? "\\}" : "}") || bound.min > bound.max) {
      cursor_.fail_at(
          start, {"this { does not start a valid repetition count ({M}, {M,} or {M,N} with M <= N)",
                  hint("{")});
    }
    return bound;
  }

  std::optional<size_t> read_count() {
    std::optional<size_t> count;
    for (skip_layout(); ascii::is_digit(cursor_.peek()); skip_layout()) {
      count = count.value_or(0) * 10 + (cursor_.take() - '0');
      if (*count > (syntax_.posix ? kLargestPosixCount : kLargestCount)) {
        cursor_.fail_at(
            cursor_.offset() - 1,
            {"a repetition count cannot exceed 255; nest the repetitions, as in (?:a{100}){10}",
             Problem::kPerlCount});
      }
    }
    return count;
  }

  Node read_atom() {
    const size_t start = cursor_.offset();
    if (cursor_.eat(basic() ? "\\(" : "(")) return read_group(start);
    if (cursor_.eat("[[:<:]]") || (basic() && cursor_.eat("\\<")))
      return Node::of(Assertion::kWordStart);
    if (cursor_.eat("[[:>:]]") || (basic() && cursor_.eat("\\>")))
      return Node::of(Assertion::kWordEnd);
    if (cursor_.eat(".")) return set(dot_crosses_lines_ ? CharSet() : CharSet('\n'), true);
    if (cursor_.eat("\\")) return read_escaped(start);
    if (cursor_.eat("[")) {
      const Bracket bracket =
          read_bracket(cursor_, {advanced(), syntax_.nocase, pattern_.groups, syntax_.word_class});
      pattern_.mentions_cr |= bracket.mentions_cr;
      return set(bracket.members, bracket.negated);
    }
    if (!basic() && cursor_.eat("^")) return start_anchor(syntax_);
    if (cursor_.eat("$")) {
      skip_layout();
      if (basic() && !sees_end_of_branch()) return character('$');
      return end_anchor(syntax_);
    }
    return character(cursor_.take());
  }

  Node read_group(size_t start) {
    if (advanced() && (cursor_.sees("?=") || cursor_.sees("?!"))) return read_lookahead(start);
    const bool captures = !(advanced() && cursor_.eat("?:")) && !in_lookahead_;
    if (advanced() && cursor_.sees("?") && cursor_.offset() == start + 1) {
      cursor_.fail_at(start, {"unsupported group syntax; only (...), (?:...), (?=...) and (?!...) "
                              "are allowed, and options such as (?i) must start the pattern",
                              Problem::kPerlGroup});
    }
    const size_t number = captures ? ++pattern_.groups : 0;
    Node body = read_to_closing(start);
    if (!captures) return body;
    closed_groups_[number] = {body.min_length, body.max_length, characters_in(body)};
    return Node::group(number, std::move(body));
  }

  Node read_lookahead(size_t start) {
    cursor_.take();
    const bool negated = cursor_.take() == '!';
    const bool was_in_lookahead = std::exchange(in_lookahead_, true);
    Node body = read_to_closing(start);
    in_lookahead_ = was_in_lookahead;
    lookahead_size_ += body.size;
    pattern_.lookaheads.push_back({std::move(body), negated});
    return Node::leaf(Node::Kind::kLookahead, pattern_.lookaheads.size() - 1);
  }

  Node read_to_closing(size_t start) {
    if (++depth_ > kDeepestNesting) {
      cursor_.fail_at(start, cat("groups are nested more than ", kDeepestNesting, " levels deep"));
    }
    Node body = read_choice();
    --depth_;
    if (!cursor_.eat(closing()))
      cursor_.fail_at(start, {"unmatched opening parenthesis", hint("(")});
    return body;
  }

  Node read_escaped(size_t start) {
    const bool is_basic_backref = basic() && cursor_.peek() >= '1' && cursor_.peek() <= '9';
    if (is_basic_backref) return backref(cursor_.take() - '0', start);
    if (!advanced() && !cursor_.done()) return character(cursor_.take());
    const Escape escape = read_escape(cursor_, pattern_.groups, syntax_.word_class);
    if (const auto* const assertion = std::get_if<Assertion>(&escape)) return Node::of(*assertion);
    if (const auto* const reference = std::get_if<Backref>(&escape))
      return backref(reference->group, start);
    if (const auto* const shorthand = std::get_if<Shorthand>(&escape)) {
      return set(members_of(shorthand->char_class), shorthand->negated);
    }
    character_escapes_.push_back(start);
    return character(std::get<char32_t>(escape));
  }

  /// An automaton cannot match a back reference, so it is given a stand-in that matches any text
  /// with the group's characters and length.
  Node backref(size_t number, size_t start) {
    if (in_lookahead_) cursor_.fail_at(start, "a lookahead cannot contain a back reference");
    const auto found = closed_groups_.find(number);
    if (found == closed_groups_.end()) {
      cursor_.fail_at(start, cat("back reference to group ", number,
                                 ", which does not exist or is not closed yet"));
    }
    const ClosedGroup& group = found->second;
    const size_t max = group.max_length > kLargestCount ? kUnbounded : group.max_length;
    return Node::backref(
        number, Node::repeat(set(group.characters, false),
                             std::min(group.min_length, kLargestCount), max, Preference::kNone));
  }

  CharSet characters_in(const Node& node) const {
    std::vector<size_t> indices;
    any_node(node, [&](const Node& below) {
      if (below.kind == Node::Kind::kSet) indices.push_back(below.index);
      return false;
    });
    std::sort(indices.begin(), indices.end());
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    std::vector<CharRange> ranges;
    for (const size_t index : indices) {
      const std::span<const CharRange> more = pattern_.sets[index].ranges();
      ranges.insert(ranges.end(), more.begin(), more.end());
    }
    return CharSet(std::move(ranges));
  }

  Node character(char32_t code) {
    pattern_.mentions_cr |= code == '\r';
    const CharSet own(code);
    if (!syntax_.nocase || utf8::is_invalid_byte(code)) return set(own, false);
    return set(syntax_.ignores_case_as_tcl() ? with_other_cases(own) : with_same_folding(own),
               false);
  }

  Node set(CharSet members, bool negated) {
    if (negated) members = ~(syntax_.line_stop ? members | CharSet('\n') : members);
    if (negated && syntax_.posix)
      members = members - CharSet({CharRange{utf8::kInvalidByteBase, utf8::kLastCharacter}});
    return leaves_.of(std::move(members));
  }

  struct ClosedGroup {
    size_t min_length;
    size_t max_length;
    CharSet characters;
  };

  Cursor cursor_;
  Syntax syntax_;
  Flavor flavor_;
  Pattern pattern_;
  std::vector<size_t> character_escapes_;
  SetLeaves leaves_{pattern_};
  std::map<size_t, ClosedGroup> closed_groups_;
  size_t depth_ = 0;
  size_t lookahead_size_ = 0;
  bool in_lookahead_ = false;
  bool dot_crosses_lines_ = !syntax_.multiline;
};

}  // namespace

Node within_extent(Node root, const Syntax& syntax) {
  if (syntax.extent == Extent::kAny) return root;
  const bool is_entire = syntax.extent == Extent::kEntire;
  std::vector<Node> items;
  items.push_back(is_entire ? start_anchor(syntax) : Node::of(Assertion::kNoWordBefore));
  items.push_back(std::move(root));
  items.push_back(is_entire ? end_anchor(syntax) : Node::of(Assertion::kNoWordAfter));
  return Node::sequence(std::move(items));
}

Parsed parse(std::string_view text, const Syntax& syntax) {
  if (text.size() > kLongestPattern) {
    fail("invalid pattern: longer than the limit of ", kLongestPattern, " bytes",
         Problem::kPatternTooLong);
  }
  Parsed parsed = syntax.follows_tcl()               ? Parser(text, syntax).parse()
                  : syntax.dialect == Dialect::kPerl ? parse_perl(text, syntax)
                                                     : parse_re2(text, syntax);
  parsed.pattern.cache_budget = syntax.cache_budget;
  return parsed;
}

}  // namespace tstr::regex
