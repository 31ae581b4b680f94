// Parses awk expressions by recursive descent, with one function for each level of precedence.
#include <algorithm>
#include <array>
#include <charconv>

#include "expr/tree.h"
#include "util/message.h"
#include "util/text_parser.h"
#include "value/arithmetic.h"
#include "value/units.h"

namespace tstr::expr {
namespace {

constexpr size_t kDeepest = 200;

struct Function {
  std::string_view name;
  Op op;
  size_t least;
  size_t most;
};

constexpr auto kFunctions = std::to_array<Function>({
    {"int", Op::kInt, 1, 1},
    {"abs", Op::kAbs, 1, 1},
    {"floor", Op::kFloor, 1, 1},
    {"ceil", Op::kCeil, 1, 1},
    {"round", Op::kRound, 1, 2},
    {"min", Op::kMin, 1, SIZE_MAX},
    {"max", Op::kMax, 1, SIZE_MAX},
    {"sqrt", Op::kSqrt, 1, 1},
    {"exp", Op::kExp, 1, 1},
    {"log", Op::kLog, 1, 1},
    {"length", Op::kLength, 0, 1},
    {"substr", Op::kSubstr, 2, 3},
    {"index", Op::kIndex, 2, 2},
    {"toupper", Op::kToUpper, 1, 1},
    {"tolower", Op::kToLower, 1, 1},
    {"sprintf", Op::kSprintf, 1, SIZE_MAX},
});

using Signs = std::initializer_list<std::pair<std::string_view, Op>>;

bool is_name_byte(char c) { return ascii::is_alnum(c) || c == '_' || byte_of(c) >= 0x80; }

class Parser : TextParser {
 public:
  Parser(std::string_view source, const ParseContext& context)
      : TextParser(source), source_(source), context_(context) {}

  Tree parse() {
    skip_space();
    do {
      const std::string_view start = rest_;
      const size_t node = choice();
      std::string_view text(start.data(), rest_.data());
      while (ascii::is_space(text.back())) text.remove_suffix(1);
      tree_.roots.push_back({node, std::string(text)});
    } while (eat(","));
    if (!rest_.empty()) expected("an operator");
    return std::move(tree_);
  }

 private:
  /// Counts the depth of the parser's own calls.
  class Descent {
   public:
    explicit Descent(Parser& parser) : depth_(parser.depth_) { parser.check_depth(++depth_); }
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;
    ~Descent() { --depth_; }

   private:
    size_t& depth_;
  };

  [[noreturn]] void refuse(const Message& cause) const {
    fail("invalid expression ", quote(source_),
         rest_.empty()      ? ", at the end: "
         : rest_ == source_ ? ": "
                            : cat(", at ", quote(rest_), ": "),
         cause);
  }

  [[noreturn]] void expected(std::string_view what) const {
    if (const std::string_view fix = context_.suggestion_for_statement(rest_); !fix.empty())
      refuse(fix);
    refuse(cat("expected ", what,
               tree_.nodes.empty()
                   ? "; put the expression in single quotes so that the shell does not expand $1"
                   : ""));
  }

  void check_depth(size_t depth) const {
    if (depth > kDeepest) refuse(cat("nested more than ", kDeepest, " levels deep"));
  }

  void skip_space() { skip(" \t\n\v\f\r"); }

  void advance(size_t count) {
    rest_.remove_prefix(count);
    skip_space();
  }

  /// Unlike TextParser::eat(), this also skips the space that follows.
  bool eat(std::string_view sign) {
    if (!rest_.starts_with(sign)) return false;
    advance(sign.size());
    return true;
  }

  void expect(std::string_view sign) {
    if (!eat(sign)) expected(sign);
  }

  std::optional<Op> eat_one_of(Signs signs) {
    // 3--2 is a subtraction, and not awk's decrement.
    const bool is_doubled = (rest_.starts_with("--") || rest_.starts_with("++")) &&
                            rest_.find_first_of("0123456789.(", 2) == 2;
    if (!is_doubled && !rest_.starts_with("==") &&
        !context_.suggestion_for_statement(rest_).empty())
      return std::nullopt;
    for (const auto& [sign, op] : signs) {
      if (eat(sign)) return op;
    }
    return std::nullopt;
  }

  size_t add(Node node) {
    for (const size_t operand : node.operands)
      node.depth = std::max(node.depth, tree_.nodes[operand].depth + 1);
    check_depth(node.depth);
    tree_.nodes.push_back(std::move(node));
    return tree_.nodes.size() - 1;
  }

  /// A run such as a + b - c is one node, so that its length does not count as nesting.
  size_t left_associative(Signs signs, size_t (Parser::*operand)()) {
    Node run{.operands = {(this->*operand)()}};
    while (const std::optional<Op> op = eat_one_of(signs)) {
      (run.operands.size() == 1 ? run.op : run.later_operators.emplace_back()) = *op;
      run.operands.push_back((this->*operand)());
    }
    return run.operands.size() == 1 ? run.operands[0] : add(std::move(run));
  }

  /// The operands of a ? b : c ? d : e are each test with its result, and then the last result.
  size_t choice() {
    const Descent descent(*this);
    std::vector<size_t> operands{logical_or()};
    while (eat("?")) {
      operands.push_back(choice());
      expect(":");
      operands.push_back(logical_or());
    }
    return operands.size() == 1 ? operands[0] : add({Op::kChoice, std::move(operands)});
  }

  size_t logical_or() { return left_associative({{"||", Op::kOr}}, &Parser::logical_and); }
  size_t logical_and() { return left_associative({{"&&", Op::kAnd}}, &Parser::match); }

  size_t match() {
    size_t left = comparison();
    for (bool is_negated = false; (is_negated = eat("!~")) || eat("~");) {
      left = add_match(left, rest_.starts_with('/') ? read_pattern() : constant_pattern());
      if (is_negated) left = add({Op::kNot, {left}});
    }
    return left;
  }

  std::string constant_pattern() {
    const Node& node = tree_.nodes[comparison()];
    if (node.op != Op::kText && node.op != Op::kVariable && node.text.empty())
      refuse(
          {"the pattern after ~ must be /EXP/ or a quoted string", Problem::kPatternIsNotConstant});
    return node.text;
  }

  size_t add_match(size_t input, const std::string& pattern) {
    tree_.patterns.push_back(context_.compile(pattern));
    return add({Op::kMatch, {input}, tree_.patterns.size() - 1});
  }

  size_t comparison() {
    const size_t left = joined();
    const std::optional<Op> op = eat_one_of({{"<=", Op::kAtMost},
                                             {">=", Op::kAtLeast},
                                             {"==", Op::kEqual},
                                             {"!=", Op::kUnequal},
                                             {"<", Op::kLess},
                                             {">", Op::kGreater}});
    if (!op) return left;
    const size_t right = joined();
    if (rest_.find_first_of("<>") == 0)
      refuse("comparisons cannot be chained; combine them with &&");
    return add({*op, {left, right}});
  }

  size_t joined() {
    std::vector<size_t> parts{sum()};
    while (!rest_.empty() && !rest_.starts_with("!=") && !rest_.starts_with("!~") &&
           (is_name_byte(rest_[0]) || rest_.find_first_of("$\"(.!") == 0))
      parts.push_back(sum());
    return parts.size() == 1 ? parts[0] : add({Op::kJoin, parts});
  }

  size_t sum() { return left_associative({{"+", Op::kAdd}, {"-", Op::kSubtract}}, &Parser::term); }
  size_t term() {
    return left_associative({{"*", Op::kMultiply}, {"/", Op::kDivide}, {"%", Op::kRemainder}},
                            &Parser::signed_power);
  }

  size_t signed_power() {
    if (const std::optional<Op> op =
            eat_one_of({{"-", Op::kNegate}, {"+", Op::kPlus}, {"!", Op::kNot}})) {
      const Descent descent(*this);
      return add({*op, {signed_power()}});
    }
    const size_t base = value();
    if (!eat_one_of({{"^", Op::kPower}, {"**", Op::kPower}})) return base;
    const Descent descent(*this);
    return add({Op::kPower, {base, signed_power()}});
  }

  size_t value() {
    if (eat("(")) {
      const size_t inner = choice();
      expect(")");
      return inner;
    }
    if (eat("$")) return field();
    if (rest_.starts_with('"')) return add({.op = Op::kText, .text = read_text()});
    if (rest_.starts_with('/')) return add_match(add({Op::kInput}), read_pattern());
    if (rest_.find_first_of("0123456789.") == 0) return number();
    if (name_here().empty()) expected("a value");
    return named();
  }

  std::string_view name_here() const {
    return {rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), is_name_byte)};
  }

  size_t number() {
    std::string_view digits = rest_.substr(0, double_prefix(rest_));
    while (!digits.empty() && ascii::is_space(digits.back())) digits.remove_suffix(1);
    const std::optional<Decimal> parsed = Decimal::parse(digits);
    if (!parsed || rest_.substr(digits.size()).starts_with('.'))
      expected("a number; put text in double quotes");
    advance(digits.size());
    return add({.op = Op::kNumber, .number = *parsed});
  }

  size_t variable(const std::string& text) {
    try {
      if (const std::optional<Decimal> parsed = Decimal::parse(text))
        return add({.op = Op::kNumber, .number = *parsed, .text = text});
    } catch (const HugeExponent&) {
      // It is an error only where it is used as a number.
    }
    return add({.op = Op::kVariable, .text = text});
  }

  std::optional<size_t> built_in(std::string_view name) {
    if (name == "NF") tree_.most_fields = SIZE_MAX;
    tree_.uses_position |= name == "NR" || name == "FNR";
    for (const auto& [known, op] : Signs{{"NR", Op::kNr}, {"FNR", Op::kFnr}, {"NF", Op::kNf}}) {
      if (name == known) return add({op});
    }
    const auto given = context_.variables.find(name);
    return given == context_.variables.end() ? std::nullopt
                                             : std::optional(variable(given->second));
  }

  size_t named() {
    const std::string_view name = name_here();
    const auto* const function =
        std::find_if(kFunctions.begin(), kFunctions.end(),
                     [&](const Function& one) { return one.name == name; });
    const bool is_call = function != kFunctions.end() && rest_.substr(name.size()).starts_with('(');
    std::optional<size_t> node = is_call ? std::nullopt : built_in(name);
    if (!node && (name == "x" || name == "FILENAME"))
      node = add({name == "x" ? Op::kInput : Op::kFileName});
    if (!node && function == kFunctions.end()) refuse_name(name);
    advance(name.size());
    return node ? *node : call(*function);
  }

  [[noreturn]] void refuse_name(std::string_view name) {
    if (const std::string_view fix = context_.suggestion_for_name(name); !fix.empty()) refuse(fix);
    const std::string_view before(source_.data(), rest_.data());
    if (!before.empty() && ascii::is_digit(before.back()) && split_unit(cat('1', name)))
      refuse("a constant cannot have a unit; multiply instead, as in 2 * 1024^3 for 2G");
    advance(name.size());
    if (!rest_.starts_with("==") && !context_.suggestion_for_statement(rest_).empty()) expected("");
    if (rest_.starts_with('(')) choose("function", name, names_of(kFunctions));
    fail("unknown name ", printable(name), " in the expression; write $", printable(name),
         " for a column or \"", printable(name), "\" for text",
         with_facts(Problem::kUnknownVariable, printable(name)));
  }

  size_t call(const Function& function) {
    std::vector<size_t> arguments;
    if (eat("(") && !eat(")")) {
      do {
        arguments.push_back(choice());
      } while (eat(","));
      expect(")");
    }
    if (arguments.size() < function.least || arguments.size() > function.most) {
      refuse(cat(function.name, " takes ", function.least,
                 function.most == function.least ? ""
                 : function.most == SIZE_MAX     ? " or more"
                                                 : cat(" or ", function.most),
                 function.most == 1 ? " argument" : " arguments", " in parentheses"));
    }
    if (arguments.empty()) arguments.push_back(add({Op::kInput}));
    return add({function.op, arguments});
  }

  size_t column(std::string_view name, size_t size) {
    tree_.column_names.emplace_back(name);
    advance(size);
    return add({.op = Op::kColumn, .index = tree_.column_names.size() - 1});
  }

  void expect_no_path_after(std::string_view name) const {
    const auto is_in_path = [](char c) { return c == '.' || is_name_byte(c); };
    const std::string_view path(rest_.begin(), std::ranges::find_if_not(rest_, is_in_path));
    if (path != name) refuse(cat("a path needs braces; write ${", printable(path), '}'));
  }

  size_t field() {
    const Descent descent(*this);
    if (rest_.starts_with('{')) {
      const size_t end = rest_.find('}');
      if (end == std::string_view::npos) refuse("missing closing }");
      return column(rest_.substr(1, end - 1), end + 1);
    }
    const std::string_view name = name_here();
    const bool is_name = !name.empty() && !ascii::is_digit(name[0]);
    const std::optional<size_t> known = is_name ? built_in(name) : std::nullopt;
    if (is_name && !known) {
      if (context_.has_paths) expect_no_path_after(name);
      return column(name, name.size());
    }
    if (known) advance(name.size());
    const size_t position = known ? *known : value();
    const Node& node = tree_.nodes[position];
    if (node.op == Op::kVariable)
      refuse({"the variable's value, ", quote(node.text), ", is not a field number",
              with_facts(Problem::kVariableIsNotField, printable(name))});
    const int64_t number = node.op == Op::kNumber ? clamped_integer(node.number) : -1;
    tree_.most_fields =
        number < 0 ? SIZE_MAX : std::max(tree_.most_fields, static_cast<size_t>(number));
    if (number < 0) return add({Op::kFieldAt, {position}});
    return number == 0 ? add({Op::kRecord})
                       : add({.op = Op::kField, .index = static_cast<size_t>(number) - 1});
  }

  /// Reads the character or escape at `at`, and advances `at`. An unknown escape is a backslash.
  char read_character(size_t& at) const {
    constexpr std::string_view kLetters = "abfnrtv\"\\/";
    if (rest_[at++] != '\\' || at == rest_.size()) return rest_[at - 1];
    if (const size_t letter = kLetters.find(rest_[at]); letter != std::string_view::npos)
      return ++at, "\a\b\f\n\r\t\v\"\\/"[letter];
    const bool is_hex = rest_[at] == 'x';
    const std::string_view digits = is_hex ? rest_.substr(at + 1, 2) : rest_.substr(at, 3);
    unsigned code = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), code, is_hex ? 16 : 8);
    if (error != std::errc()) return '\\';
    at = static_cast<size_t>(end - rest_.data());
    return static_cast<char>(code);
  }

  std::string read_text() {
    std::string text;
    size_t at = 1;
    while (at < rest_.size() && rest_[at] != '"') text += read_character(at);
    if (at == rest_.size()) refuse("missing closing quote");
    advance(at + 1);
    return text;
  }

  /// Reads /pattern/. A slash inside brackets does not end it.
  std::string read_pattern() {
    std::string pattern;
    size_t at = 1;
    for (bool is_in_brackets = false; at < rest_.size() && (is_in_brackets || rest_[at] != '/');) {
      const std::string_view next = rest_.substr(at, rest_[at] == '\\' ? 2 : 1);
      if (next == "[" || next == "]") is_in_brackets = next == "[";
      pattern += next == "\\/" ? "/" : next;
      at += next.size();
    }
    if (at == rest_.size()) refuse("missing / at the end of the pattern");
    advance(at + 1);
    return pattern;
  }

  std::string_view source_;
  const ParseContext& context_;
  Tree tree_;
  size_t depth_ = 0;
};

}  // namespace

Tree parse(std::string_view source, const ParseContext& context) {
  return Parser(source, context).parse();
}

}  // namespace tstr::expr
