// Parses awk's expressions. The parser of statements and rules, in parser.cpp, builds on this.
#pragma once

#include <span>

#include "awk/syntax/lexer.h"
#include "awk/syntax/tree.h"

namespace tstr::awk {

/// Every stage walks the tree recursively, so its depth must be limited.
constexpr size_t kDeepestNesting = 1000;

class ExpressionParser {
 protected:
  using Kind = Node::Kind;

  /// How tightly an operator binds, from the loosest to the tightest.
  enum class Level : uint8_t {
    kConditional,
    kOr,
    kAnd,
    kIn,
    kMatch,
    kCompare,
    kPipe,
    kConcatenate,
    kAdd,
    kMultiply,
    kPower,
    kNoOperator,
  };

  /// Counts one level of recursion for as long as it exists.
  class Nesting {
   public:
    explicit Nesting(ExpressionParser& parser);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --parser_.depth_; }

   private:
    ExpressionParser& parser_;
  };

  ExpressionParser(Lexer& lexer, Tree& tree, bool is_utf8)
      : lexer_(lexer), token_(lexer.next()), tree_(tree), is_utf8_(is_utf8) {}

  bool sees(std::string_view symbol) const {
    return token_.kind == Token::Kind::kSymbol && token_.text == symbol;
  }
  bool sees_name() const {
    return token_.kind == Token::Kind::kName || token_.kind == Token::Kind::kCalledName;
  }
  bool sees_end_of_statement() const {
    return token_.kind == Token::Kind::kEnd || sees(";") || sees("\n") || sees("}");
  }
  bool sees_redirection() const { return sees(">") || sees(">>") || sees("|"); }
  Token advance();
  bool eat(std::string_view symbol);
  void expect(std::string_view symbol);
  std::string expect_name();
  void skip_newlines();
  [[noreturn]] void fail_here(const Message& cause) const;
  [[noreturn]] void fail_expecting(std::string_view what) const;

  /// Parses operators that bind at least as tightly as `level`.
  Node parse_expression(Level level = Level::kConditional);
  Node parse_primary();
  /// Parses a name and any subscripts after it.
  Node parse_variable();
  /// Parses the arguments of print or printf, in which > and | start a redirection.
  std::vector<Node> parse_printed_list();

  static void add(Node& parent, Node child);
  static Node make(Kind kind, size_t offset, auto... children) {
    Node node{.kind = kind, .offset = offset};
    (add(node, std::move(children)), ...);
    return node;
  }
  static Node whole_record(size_t offset);

  Lexer& lexer_;
  Token token_;
  Tree& tree_;
  std::span<const std::string> parameters_;  // Those of the function that is being parsed.
  size_t first_plain_getline_ = SIZE_MAX;    // The offset of a getline without a redirection.

 private:
  Level level_of_operator() const;
  bool sees_operand() const;
  bool sees_assignment() const;
  Node parse_assignment(Node target);
  Node parse_operator(Level level, Node left);
  Node parse_arithmetic(Level level, Node left);
  Node parse_comparison(Node left);
  Node parse_unary();
  Node parse_postfix();
  Node parse_field();
  Node parse_target();
  Node parse_pattern();
  Node parse_parentheses();
  Node parse_getline(Node command);
  Node parse_name();
  Node parse_builtin(const BuiltinInfo& builtin);
  Node parse_indirect_call();
  void parse_list(Node& parent);
  /// Parses a list, which may be empty, up to and including `closer`.
  void parse_enclosed_list(Node& parent, std::string_view closer);

  bool is_utf8_;
  size_t depth_ = 0;
  bool is_in_print_ = false;
  size_t printed_list_ = SIZE_MAX;  // The offset of the first argument of the last print.
};

}  // namespace tstr::awk
