// Parses RE2 patterns. RE2 decides what is valid, and the pattern is then also parsed into an exact
// tree, which the line filters read and from which the text that RE2 runs is written.
#include "regex/syntax/parser.h"
#include "regex/syntax/pcre2_code.h"
#include "regex/syntax/re2_sets.h"
#include "regex/syntax/re2_text.h"

namespace tstr::regex {
namespace {

class Re2Parser {
 public:
  Re2Parser(std::string_view text, const Syntax& syntax)
      : cursor_(text),
        syntax_(syntax),
        flags_{.nocase = syntax.nocase, .lines = syntax.anchors_at_lines()} {}

  Parsed parse() && {
    Pattern& pattern = parsed_.pattern;
    pattern.root = within_extent(read_choice(), syntax_);
    pattern.dialect = Dialect::kRe2;
    pattern.word_class = syntax_.dialect_word_class();
    pattern.nocase = syntax_.nocase;
    pattern.takes_any_line_end = syntax_.any_line_end && !pattern.mentions_cr;
    return std::move(parsed_);
  }

 private:
  struct Flags {
    bool nocase = false;
    bool lines = false;
    bool dot_all = false;
    bool swaps_greed = false;
  };
  using Bounds = std::pair<size_t, size_t>;

  Node read_choice() {
    std::vector<Node> branches;
    do {
      std::vector<Node> items;
      while (!cursor_.done() && !cursor_.sees("|") && !cursor_.sees(")")) read_item(items);
      branches.push_back(Node::sequence(std::move(items)));
    } while (cursor_.eat("|"));
    return branches.size() == 1 ? std::move(branches.front()) : Node::choice(std::move(branches));
  }

  /// A quantifier applies to the last item, even if (?i) or an empty \Q\E comes between them.
  void read_item(std::vector<Node>& items) {
    if (const std::optional<Bounds> bounds = read_bounds()) {
      items.back() = repeated(std::move(items.back()), *bounds);
    } else if (cursor_.eat("\\Q")) {
      for (const char32_t code : utf8::decode_all(cursor_.skip_past("\\E")))
        items.push_back(set(re2_character(code, flags_.nocase)));
    } else if (!cursor_.eat("(")) {
      items.push_back(read_atom());
    } else if (std::optional<Node> group = read_group()) {
      items.push_back(std::move(*group));
    }
  }

  /// RE2 reads a count with a leading zero, or with ten digits, as plain text.
  std::optional<size_t> read_count() {
    const size_t start = cursor_.offset();
    const bool starts_with_zero = cursor_.sees("0");
    const size_t count = cursor_.take_digits(10, 9);
    const size_t digits = cursor_.offset() - start;
    return digits == 0 || (starts_with_zero && digits > 1) ? std::nullopt : std::optional(count);
  }

  std::optional<Bounds> read_bounds() {
    if (cursor_.eat("*")) return {{0, kUnbounded}};
    if (cursor_.eat("+")) return {{1, kUnbounded}};
    if (cursor_.eat("?")) return {{0, 1}};
    const size_t start = cursor_.offset();
    if (const std::optional<size_t> min = cursor_.eat("{") ? read_count() : std::nullopt) {
      if (cursor_.eat(",}")) return {{*min, kUnbounded}};
      const std::optional<size_t> max = cursor_.eat(",") ? read_count() : min;
      if (max && cursor_.eat("}")) return {{*min, *max}};
    }
    cursor_.seek(start);
    return std::nullopt;
  }

  Node repeated(Node item, Bounds bounds) {
    const auto [min, max] = bounds;
    const bool is_lazy = cursor_.eat("?") != flags_.swaps_greed;
    if (max == 0) return Node::sequence({});
    if (item.kind == Node::Kind::kRepeat) check_depth(item);
    const Preference preference = min == max ? Preference::kNone
                                  : is_lazy  ? Preference::kShortest
                                             : Preference::kLongest;
    if (min > 0 || max != kUnbounded || item.min_length > 0)
      return Node::repeat(std::move(item), min, max, preference);
    // RE2 runs x* as (?:x+)? if x can be empty, which changes the order of the possible matches.
    return Node::repeat(Node::repeat(std::move(item), 1, max, preference), 0, 1, preference);
  }

  /// Quantifiers can be stacked without any group, as in a*(?i)*(?i)*.
  void check_depth(const Node& item) {
    if (item.child().kind == Node::Kind::kRepeat && ++stacked_ > kDeepestNesting)
      cursor_.fail_at(cursor_.offset(), "too many quantifiers are applied to each other");
  }

  Node read_atom() {
    if (cursor_.eat("\\")) return read_escaped();
    if (cursor_.eat("[")) return set(read_re2_bracket(cursor_, flags_.nocase, syntax_.line_stop));
    if (cursor_.eat("."))
      return set({valid_characters() - (flags_.dot_all ? CharSet() : CharSet('\n'))});
    if (cursor_.eat("^")) return anchor(Assertion::kStart, Assertion::kLineStart);
    if (cursor_.eat("$")) return anchor(Assertion::kEnd, Assertion::kLineEnd);
    return set(re2_character(cursor_.take(), flags_.nocase));
  }

  Node anchor(Assertion of_subject, Assertion of_line) const {
    if (!flags_.lines) return Node::of(of_subject);
    return syntax_.multiline ? Node::in_lines(of_line) : Node::of(of_line);
  }

  Node read_escaped() {
    if (cursor_.eat("b")) return Node::of(Assertion::kWordEdge);
    if (cursor_.eat("B")) return Node::of(Assertion::kNoWordEdge);
    if (cursor_.eat("A")) return Node::of(Assertion::kStart);
    if (cursor_.eat("z")) return Node::of(Assertion::kEnd);
    if (cursor_.sees("C"))
      cursor_.fail_at(cursor_.offset() - 1,
                      "\\C matches one byte, so it could split a character; use a dot instead");
    return set(read_re2_escape(cursor_, flags_.nocase));
  }

  /// Returns true for (?flags:, which opens a group, and false for (?flags).
  bool read_flags() {
    for (bool is_on = true;;) {
      switch (cursor_.take()) {
        case '-': is_on = false; break;
        case 'i': flags_.nocase = is_on; break;
        case 'm': flags_.lines = is_on; break;
        case 's': flags_.dot_all = is_on; break;
        case 'U': flags_.swaps_greed = is_on; break;
        case ':': return true;
        default: return false;
      }
    }
  }

  /// Returns nothing if the parentheses only set flags.
  std::optional<Node> read_group() {
    const Flags outer = flags_;
    size_t number = 0;
    if (cursor_.eat("?P<")) {
      number = ++parsed_.pattern.groups;
      parsed_.group_names.emplace(cursor_.skip_past(">"), number);
    } else if (!cursor_.eat("?")) {
      number = ++parsed_.pattern.groups;
    } else if (!read_flags()) {
      return std::nullopt;
    }
    if (++depth_ > kDeepestNesting)
      cursor_.fail_at(cursor_.offset() - 1,
                      cat("groups are nested more than ", kDeepestNesting, " levels deep"));
    Node body = read_choice();
    --depth_;
    cursor_.eat(")");
    flags_ = outer;
    return number == 0 ? std::move(body) : Node::group(number, std::move(body));
  }

  Node set(Re2Set read) {
    parsed_.pattern.mentions_cr |= read.mentions_cr;
    return leaves_.of(std::move(read.members));
  }

  Cursor cursor_;
  const Syntax& syntax_;
  Flags flags_;
  Parsed parsed_;
  SetLeaves leaves_{parsed_.pattern};
  size_t depth_ = 0;
  size_t stacked_ = 0;
};

bool is_valid_in_perl(std::string_view text) {
  try {
    compile_pcre2(text, 0);
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// Compiling takes far longer than parsing, so RE2 is given too little memory to get that far.
void check_syntax(std::string_view text) {
  constexpr int64_t kTooLittle = 16;
  RE2::Options options = re2_options();
  options.set_max_mem(kTooLittle);
  const RE2 parsed(text, options);
  if (parsed.ok() || parsed.error_code() == RE2::ErrorPatternTooLarge) return;
  constexpr size_t kShown = 100;
  const auto [reason, ellipsis] = utf8::limit(parsed.error(), kShown, "...");
  fail("invalid pattern: ", printable(reason), ellipsis,
       is_valid_in_perl(text) ? Problem::kOnlyValidInPerl : Message());
}

/// A pattern is compiled when it is first used, unless it could prove too large for that.
void check_size(const Pattern& pattern, std::string_view text) {
  constexpr size_t kAlwaysFits = 50'000;
  size_t most_ranges = 1;
  for (const CharSet& set : pattern.sets) most_ranges = std::max(most_ranges, set.ranges().size());
  if (pattern.root.size * most_ranges <= kAlwaysFits) return;
  RE2::Options options = re2_options();
  options.set_case_sensitive(!pattern.nocase);
  // The text that is written from the tree needs a little more.
  options.set_max_mem(options.max_mem() / 4);
  if (!RE2(text, options).ok())
    fail(
        "invalid pattern: too large for RE2 to compile; use smaller counts, or use * or + instead");
}

}  // namespace

Parsed parse_re2(std::string_view text, const Syntax& syntax) {
  check_syntax(text);
  Parsed parsed = Re2Parser(text, syntax).parse();
  check_size(parsed.pattern, text);
  return parsed;
}

}  // namespace tstr::regex
