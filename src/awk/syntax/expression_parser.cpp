#include "awk/syntax/expression_parser.h"

#include <algorithm>

#include "awk/syntax/escapes.h"

namespace tstr::awk {
namespace {

/// The first characters of the operators, in the order of the enum.
constexpr std::string_view kArithmeticSymbols = "+-*/%^";

Arithmetic arithmetic_for(std::string_view symbol) {
  if (symbol.starts_with("**")) return Arithmetic::kPower;
  return static_cast<Arithmetic>(kArithmeticSymbols.find(symbol[0]));
}

/// Returns 0 if the symbol is not a comparison.
uint8_t outcomes_for(std::string_view symbol) {
  if (symbol == "==") return kEqual;
  if (symbol == "!=") return kAnyOutcome & ~kEqual;
  if (symbol == "<" || symbol == "<=") return symbol.size() == 1 ? kLess : kLess | kEqual;
  if (symbol == ">" || symbol == ">=") return symbol.size() == 1 ? kGreater : kGreater | kEqual;
  return 0;
}

Node number_node(double number, size_t offset) {
  return {.kind = Node::Kind::kNumber, .offset = offset, .number = number};
}

[[noreturn]] void fail_too_deep(size_t offset) {
  throw ScriptError({"the program is nested more than ", kDeepestNesting,
                     " levels deep; split this part into several statements"},
                    offset);
}

}  // namespace

ExpressionParser::Nesting::Nesting(ExpressionParser& parser) : parser_(parser) {
  if (++parser_.depth_ > kDeepestNesting) fail_too_deep(parser_.token_.offset);
}

void ExpressionParser::add(Node& parent, Node child) {
  parent.height = std::max(parent.height, child.height + 1);
  if (parent.height > kDeepestNesting) fail_too_deep(parent.offset);
  parent.children.push_back(std::move(child));
}

Node ExpressionParser::whole_record(size_t offset) {
  return make(Kind::kField, offset, number_node(0, offset));
}

Token ExpressionParser::advance() {
  Token taken = std::exchange(token_, lexer_.next());
  if (sees("|&")) fail_here("the two-way pipe |& is not supported; run this program with gawk");
  return taken;
}

bool ExpressionParser::eat(std::string_view symbol) {
  if (!sees(symbol)) return false;
  advance();
  return true;
}

void ExpressionParser::expect(std::string_view symbol) {
  if (!eat(symbol)) fail_expecting(quote(symbol));
}

std::string ExpressionParser::expect_name() {
  if (!sees_name()) fail_expecting("a name");
  try {
    token_.text = std::string(supported_name(token_.text));
  } catch (const Error& error) {
    fail_here(error);
  }
  return advance().text;
}

void ExpressionParser::skip_newlines() {
  while (eat("\n")) {
  }
}

void ExpressionParser::fail_here(const Message& cause) const {
  throw ScriptError(cause, token_.offset);
}

void ExpressionParser::fail_expecting(std::string_view what) const {
  const std::string found = token_.kind == Token::Kind::kEnd      ? "the end of the program"
                            : token_.kind == Token::Kind::kNumber ? "a number"
                            : token_.kind == Token::Kind::kString ? "a string"
                            : sees("\n")                          ? "the end of the line"
                                                                  : quote(token_.text);
  fail_here({"syntax error: expected ", what, " but found ", found});
}

bool ExpressionParser::sees_operand() const {
  if (token_.kind != Token::Kind::kSymbol) return token_.kind != Token::Kind::kEnd;
  return sees("$") || sees("(") || sees("!") || sees("++") || sees("--") || sees("@") ||
         sees("getline");
}

bool ExpressionParser::sees_assignment() const {
  return token_.kind == Token::Kind::kSymbol && token_.text.ends_with('=') &&
         outcomes_for(token_.text) == 0;
}

ExpressionParser::Level ExpressionParser::level_of_operator() const {
  if (sees_operand()) return Level::kConcatenate;
  if (is_in_print_ && sees_redirection()) return Level::kNoOperator;
  if (sees("?")) return Level::kConditional;
  if (sees("||")) return Level::kOr;
  if (sees("&&")) return Level::kAnd;
  if (sees("in")) return Level::kIn;
  if (sees("~") || sees("!~")) return Level::kMatch;
  if (sees("|")) return Level::kPipe;
  if (sees("+") || sees("-")) return Level::kAdd;
  if (sees("*") || sees("/") || sees("%")) return Level::kMultiply;
  if (sees("^") || sees("**")) return Level::kPower;
  return outcomes_for(token_.text) != 0 ? Level::kCompare : Level::kNoOperator;
}

Node ExpressionParser::parse_expression(Level level) {
  const Nesting nesting(*this);
  Node left = parse_unary();
  // An assignment can be the right operand of a comparison or a logical operator: a && b = c.
  if (level <= Level::kPipe && sees_assignment()) return parse_assignment(std::move(left));
  for (Level next{}; (next = level_of_operator()) >= level && next != Level::kNoOperator;)
    left = parse_operator(next, std::move(left));
  return left;
}

Node ExpressionParser::parse_assignment(Node target) {
  if (!target.is_assignable())
    fail_here({"the left side of ", token_.text, " must be a variable, a field or an array element",
               sees("=") ? "; use == to compare two values" : ""});
  const Token symbol = advance();
  Node node = make(symbol.text == "=" ? Kind::kAssign : Kind::kUpdate, symbol.offset,
                   std::move(target), parse_expression());
  if (node.is(Kind::kUpdate)) node.arithmetic = arithmetic_for(symbol.text);
  return node;
}

Node ExpressionParser::parse_operator(Level level, Node left) {
  const size_t at = token_.offset;
  // A long run of these operators becomes one node, so that it does not count as nesting.
  const auto extend = [&](Kind kind, Level operand_level) {
    if (!left.is(kind)) left = make(kind, at, std::move(left));
    add(left, parse_expression(operand_level));
    return std::move(left);
  };
  switch (level) {
    case Level::kConditional:
      left = make(Kind::kConditional, at, std::move(left));
      for (const std::string_view symbol : {"?", ":"}) {
        expect(symbol);
        skip_newlines();
        add(left, parse_expression());
      }
      return left;
    case Level::kOr:
    case Level::kAnd:
      advance();
      skip_newlines();
      return level == Level::kOr ? extend(Kind::kOr, Level::kAnd) : extend(Kind::kAnd, Level::kIn);
    case Level::kIn: advance(); return make(Kind::kIn, at, std::move(left), parse_variable());
    case Level::kMatch: {
      const bool is_negated = advance().text == "!~";
      left = make(Kind::kMatch, at, std::move(left), parse_expression(Level::kCompare));
      return is_negated ? make(Kind::kNot, at, std::move(left)) : std::move(left);
    }
    case Level::kCompare: return parse_comparison(std::move(left));
    case Level::kPipe: advance(); return parse_getline(std::move(left));
    case Level::kConcatenate: return extend(Kind::kConcatenate, Level::kAdd);
    default: return parse_arithmetic(level, std::move(left));
  }
}

Node ExpressionParser::parse_comparison(Node left) {
  const Token symbol = advance();
  Node node = make(Kind::kCompare, symbol.offset, std::move(left), parse_expression(Level::kPipe));
  node.outcomes = outcomes_for(symbol.text);
  if (level_of_operator() == Level::kCompare)
    fail_here("comparisons cannot be chained; join them with &&, as in a < b && b < c");
  return node;
}

Node ExpressionParser::parse_arithmetic(Level level, Node left) {
  const Token symbol = advance();
  Node node = make(Kind::kArithmetic, symbol.offset, std::move(left),
                   parse_expression(level == Level::kAdd ? Level::kMultiply : Level::kPower));
  node.arithmetic = arithmetic_for(symbol.text);
  if ((node.arithmetic == Arithmetic::kDivide || node.arithmetic == Arithmetic::kModulo) &&
      node[1].is(Kind::kNumber) && node[1].number == 0 && !node[1].is_parenthesized)
    throw ScriptError("division by zero", symbol.offset);
  return node;
}

Node ExpressionParser::parse_unary() {
  const size_t at = token_.offset;
  if (eat("!")) return make(Kind::kNot, at, parse_expression(Level::kPower));
  if (eat("+")) return make(Kind::kUnaryPlus, at, parse_expression(Level::kPower));
  if (eat("-")) return make(Kind::kNegate, at, parse_expression(Level::kPower));
  if (!sees("++") && !sees("--")) return parse_postfix();
  Node step = number_node(advance().text == "++" ? 1 : -1, at);
  return make(Kind::kUpdate, at, parse_target(), std::move(step));
}

Node ExpressionParser::parse_postfix() {
  Node operand = parse_primary();
  if (!operand.is_assignable() || (!sees("++") && !sees("--"))) return operand;
  const Token symbol = advance();
  return make(Kind::kPostIncrement, symbol.offset, std::move(operand),
              number_node(symbol.text == "++" ? 1 : -1, symbol.offset));
}

Node ExpressionParser::parse_target() { return sees("$") ? parse_field() : parse_variable(); }

Node ExpressionParser::parse_field() {
  const Nesting nesting(*this);
  const size_t at = advance().offset;
  // $i++ increments the field, and not i.
  return make(Kind::kField, at, sees_name() ? parse_primary() : parse_unary());
}

Node ExpressionParser::parse_primary() {
  const size_t at = token_.offset;
  if (token_.kind == Token::Kind::kNumber) return number_node(advance().number, at);
  if (token_.kind == Token::Kind::kString)
    return {.kind = Kind::kString, .offset = at, .text = advance().text};
  if (sees_name()) return parse_name();
  if (sees("$")) return parse_field();
  if (sees("(")) return parse_parentheses();
  if (sees("/") || sees("/=")) return parse_pattern();
  if (sees("getline")) return parse_getline({});
  if (sees("@")) return parse_indirect_call();
  fail_expecting("an expression");
}

Node ExpressionParser::parse_pattern() {
  const std::string text = lexer_.read_pattern(token_);
  try {
    tree_.patterns.push_back({text, compile_pattern(text, is_utf8_, false)});
  } catch (const Error& error) {
    fail_here({"invalid regular expression: ", error});
  }
  return {.kind = Kind::kPattern, .offset = advance().offset, .index = tree_.patterns.size() - 1};
}

Node ExpressionParser::parse_parentheses() {
  Node list = make(Kind::kList, advance().offset);
  if (sees(")")) fail_expecting("an expression");
  parse_enclosed_list(list, ")");
  if (list.children.size() == 1) {
    list.children[0].is_parenthesized = true;
    return std::move(list.children[0]);
  }
  if (sees("in")) return parse_operator(Level::kIn, std::move(list));
  if (list.offset != printed_list_ || !(sees_end_of_statement() || sees_redirection() || sees(")")))
    fail_expecting("'in' after a list in parentheses");
  return list;
}

Node ExpressionParser::parse_getline(Node command) {
  const size_t at = token_.offset;
  expect("getline");
  Node node =
      make(Kind::kGetline, at,
           token_.kind == Token::Kind::kName || sees("$") ? parse_target() : whole_record(at));
  if (!command.is(Kind::kAbsent)) {
    node.redirection = Redirection::kPipe;
  } else if (eat("<")) {
    node.redirection = Redirection::kFile;
    command = parse_expression(Level::kAdd);
  } else {
    first_plain_getline_ = std::min(first_plain_getline_, at);
  }
  add(node, std::move(command));
  return node;
}

Node ExpressionParser::parse_name() {
  const BuiltinInfo* const builtin = find_builtin(token_.text);
  if (builtin != nullptr &&
      std::find(parameters_.begin(), parameters_.end(), token_.text) == parameters_.end())
    return parse_builtin(*builtin);
  if (token_.kind == Token::Kind::kName) return parse_variable();
  Node call = make(Kind::kCall, token_.offset);
  call.text = expect_name();
  expect("(");
  parse_enclosed_list(call, ")");
  return call;
}

Node ExpressionParser::parse_variable() {
  Node node = make(Kind::kVariable, token_.offset);
  node.text = expect_name();
  if (node.text == "_" && token_.kind == Token::Kind::kString && token_.offset == node.offset + 1)
    throw ScriptError("gettext's _\"...\" is not supported; remove the underscore", node.offset);
  while (sees("[")) {
    Node key = make(Kind::kList, advance().offset);
    if (sees("]")) fail_expecting("a subscript");
    parse_enclosed_list(key, "]");
    const size_t at = node.offset;
    node = make(Kind::kElement, at, std::move(node),
                std::move(key.children.size() == 1 ? key.children[0] : key));
  }
  return node;
}

Node ExpressionParser::parse_builtin(const BuiltinInfo& builtin) {
  Node call = make(Kind::kBuiltin, advance().offset);
  call.builtin = builtin.id;
  if (builtin.id != Builtin::kLength || sees("(")) {
    if (!eat("(")) fail_expecting(cat("'(' after the function ", builtin.name));
    parse_enclosed_list(call, ")");
  }
  const size_t count = call.children.size();
  if (!builtin.accepts(count)) {
    const size_t most = builtin.roles.size();
    throw ScriptError(
        {builtin.name, " takes ", builtin.least,
         most > builtin.least ? cat(most > builtin.least + 1 ? " to " : " or ", most) : "",
         most == 1 ? " argument" : " arguments", ", but got ", count},
        call.offset);
  }
  const bool substitutes = builtin.substitutes();
  if ((builtin.id == Builtin::kLength && count == 0) || (substitutes && count == 2) ||
      (builtin.id == Builtin::kGensub && count == 3))
    add(call, whole_record(call.offset));
  if (substitutes) {
    Node& target = call.children[2];
    target.is_parenthesized = false;
    if (!target.is_assignable() && !target.is(Kind::kString) && !target.is(Kind::kNumber))
      throw ScriptError({"the third argument of ", builtin.name,
                         " must be a variable, a field or an array element; use gensub to get the "
                         "result as a value"},
                        target.offset);
  }
  return call;
}

Node ExpressionParser::parse_indirect_call() {
  const size_t at = advance().offset;
  if (sees("/") || sees("/="))
    throw ScriptError(
        "typed regular expressions (@/.../) are not supported; keep the pattern in a string", at);
  if (token_.kind != Token::Kind::kCalledName) fail_expecting("a call, as in @name(), after '@'");
  Node call = make(Kind::kIndirectCall, at, parse_variable());
  expect("(");
  parse_enclosed_list(call, ")");
  return call;
}

void ExpressionParser::parse_list(Node& parent) {
  add(parent, parse_expression());
  while (eat(",")) {
    skip_newlines();
    add(parent, parse_expression());
  }
}

void ExpressionParser::parse_enclosed_list(Node& parent, std::string_view closer) {
  const bool was_in_print = std::exchange(is_in_print_, false);
  if (!sees(closer)) parse_list(parent);
  expect(closer);
  is_in_print_ = was_in_print;
}

std::vector<Node> ExpressionParser::parse_printed_list() {
  Node list;
  is_in_print_ = true;
  printed_list_ = token_.offset;
  if (!sees_end_of_statement() && !sees_redirection() && !sees(")")) parse_list(list);
  is_in_print_ = false;
  const bool is_one_list = list.children.size() == 1 && list[0].is(Kind::kList);
  return std::move(is_one_list ? list.children[0].children : list.children);
}

}  // namespace tstr::awk
