#include "awk/syntax/parser.h"

#include <sys/stat.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <optional>

#include "awk/syntax/expression_parser.h"
#include "io/source.h"

namespace tstr::awk {
namespace {

/// Parses the rules, functions and statements of one part of a program.
class PartParser : ExpressionParser {
 public:
  PartParser(Lexer& lexer, Tree& tree, bool is_utf8, ProgramParser& program)
      : ExpressionParser(lexer, tree, is_utf8), program_(program) {}

  void parse() {
    for (skip_newlines(); token_.kind != Token::Kind::kEnd; skip_newlines()) {
      first_plain_getline_ = SIZE_MAX;
      sees("function") || sees("func") ? parse_function() : parse_rule();
      skip_newlines();
      eat(";");
    }
  }

 private:
  void parse_rule() {
    const auto* const name = std::find_if(kSectionNames.begin(), kSectionNames.end(),
                                          [&](std::string_view one) { return sees(one); });
    section_ = name == kSectionNames.end() ? Section::kRules
                                           : static_cast<Section>(name - kSectionNames.begin());
    if (section_ != Section::kRules) {
      advance();
      if (!sees("{")) fail_expecting(cat("'{' on the same line as ", *name));
    } else if (sees("@") && parse_directive()) {
      return;
    }
    Node action = sees("{") ? parse_block() : parse_rule_with_pattern();
    if ((section_ == Section::kBeginFile || section_ == Section::kEndFile) &&
        first_plain_getline_ != SIZE_MAX)
      throw ScriptError({"getline needs a file or a command in ", *name}, first_plain_getline_);
    tree_[*section_].push_back(std::move(action));
  }

  Node parse_rule_with_pattern() {
    const size_t at = token_.offset;
    if (token_.kind == Token::Kind::kSymbol && is_keyword(token_.text) && !sees("getline"))
      fail_here(
          {"syntax error: ", token_.text, " must be inside an action; put { and } around it"});
    Node pattern = parse_expression();
    if (eat(",")) {
      skip_newlines();
      pattern = make(Kind::kRange, at, std::move(pattern), parse_expression());
    }
    if (!sees("{") && (!sees_end_of_statement() || sees("}")))
      fail_expecting("'{' or the end of the rule");
    return make(Kind::kIf, at, std::move(pattern),
                sees("{") ? parse_block() : make(Kind::kPrint, at, Node(), whole_record(at)));
  }

  /// Returns false, having consumed nothing, if the @ starts an indirect call.
  bool parse_directive() {
    const size_t at = token_.offset;
    const std::string_view name = lexer_.next_name();
    if (name == "load" || name == "namespace")
      fail_here({name == "load" ? "extensions (@load)" : "namespaces (@namespace)",
                 " are not supported; run this program with gawk"});
    if (name != "include") return false;
    advance();
    advance();
    if (token_.kind != Token::Kind::kString) fail_expecting("a file name in double quotes");
    try {
      program_.include(advance().text);
    } catch (const SystemError& error) {
      throw ScriptError(error, at);
    }
    return true;
  }

  void parse_function() {
    advance();
    const size_t at = token_.offset;
    FunctionDefinition function{expect_name()};
    if (find_builtin(function.name) != nullptr || is_special(function.name))
      throw ScriptError({function.name, " is built in; choose another name for this function"}, at);
    expect("(");
    for (bool has_more = !sees(")"); has_more; has_more = eat(",")) {
      skip_newlines();
      add_parameter(function);
    }
    expect(")");
    skip_newlines();
    section_.reset();
    parameters_ = function.parameters;
    function.body = parse_block();
    function.body.offset = at;
    parameters_ = {};
    tree_.functions.push_back(std::move(function));
  }

  void add_parameter(FunctionDefinition& function) {
    const size_t at = token_.offset;
    std::string name = expect_name();
    const BuiltinInfo* const builtin = find_builtin(name);
    std::vector<std::string>& earlier = function.parameters;
    if (name == function.name || is_special(name) ||
        (builtin != nullptr && !builtin->has(BuiltinInfo::kIsExtension)) ||
        std::find(earlier.begin(), earlier.end(), name) != earlier.end())
      throw ScriptError({name, " is already in use; choose another name for this parameter"}, at);
    earlier.push_back(std::move(name));
  }

  static bool is_special(std::string_view name) {
    return std::find(kSpecialNames.begin(), kSpecialNames.end(), name) != kSpecialNames.end();
  }

  Node parse_block() {
    Node block = make(Kind::kBlock, token_.offset);
    expect("{");
    parse_statements(block);
    expect("}");
    return block;
  }

  void parse_statements(Node& block) {
    skip_newlines();
    while (!sees("}") && !sees("case") && !sees("default") && token_.kind != Token::Kind::kEnd)
      add(block, parse_statement());
  }

  /// It also consumes the terminator and any newlines after it.
  Node parse_statement() {
    const Nesting nesting(*this);
    Node statement = sees("{")        ? parse_block()
                     : sees("if")     ? parse_if()
                     : sees("while")  ? parse_while()
                     : sees("do")     ? parse_do()
                     : sees("for")    ? parse_for()
                     : sees("switch") ? parse_switch()
                                      : parse_terminated_statement();
    skip_newlines();
    return statement;
  }

  Node parse_terminated_statement() {
    Node statement = sees(";")                           ? make(Kind::kBlock, token_.offset)
                     : sees("break") || sees("continue") ? parse_loop_exit()
                     : sees("next") || sees("nextfile")  ? parse_next()
                     : sees("exit") || sees("return")    ? parse_exit_or_return()
                                                         : parse_simple_statement();
    if (!sees_end_of_statement()) fail_expecting("';' or a newline after the statement");
    eat(";");
    return statement;
  }

  Node parse_simple_statement() {
    const size_t at = token_.offset;
    if (sees("print") || sees("printf")) return parse_print();
    if (!eat("delete")) return parse_expression();
    const bool has_parentheses = eat("(");
    Node statement = make(Kind::kDelete, at, parse_variable());
    if (has_parentheses) expect(")");
    return statement;
  }

  Node parse_print() {
    const Token keyword = advance();
    std::vector<Node> arguments = parse_printed_list();
    Node statement = make(keyword.text == "print" ? Kind::kPrint : Kind::kPrintf, keyword.offset);
    if (arguments.empty() && statement.is(Kind::kPrint))
      arguments.push_back(whole_record(keyword.offset));
    statement.redirection = eat(">")    ? Redirection::kFile
                            : eat(">>") ? Redirection::kAppend
                            : eat("|")  ? Redirection::kPipe
                                        : Redirection::kNone;
    add(statement, statement.redirection == Redirection::kNone
                       ? Node()
                       : parse_expression(Level::kConcatenate));
    for (Node& argument : arguments) add(statement, std::move(argument));
    return statement;
  }

  Node parse_loop_exit() {
    if (sees("break") && loops_ + switches_ == 0)
      fail_here("break must be inside a loop or a switch; use next to skip to the next record");
    if (sees("continue") && loops_ == 0)
      fail_here("continue must be inside a loop; use next to skip to the next record");
    const Token keyword = advance();
    return make(keyword.text == "break" ? Kind::kBreak : Kind::kContinue, keyword.offset);
  }

  Node parse_next() {
    const Kind kind = sees("next") ? Kind::kNext : Kind::kNextFile;
    if (section_ && section_ != Section::kRules &&
        (kind == Kind::kNext || section_ != Section::kBeginFile))
      fail_here({token_.text, " cannot be used in ", name_of(*section_),
                 ", which has no current record"});
    return make(kind, advance().offset);
  }

  Node parse_exit_or_return() {
    const Kind kind = sees("exit") ? Kind::kExit : Kind::kReturn;
    if (kind == Kind::kReturn && section_)
      fail_here("return must be inside a function; use next or exit in a rule");
    const size_t at = advance().offset;
    return make(kind, at, sees_end_of_statement() ? Node() : parse_expression());
  }

  Node parse_condition() {
    expect("(");
    Node condition = parse_expression();
    expect(")");
    skip_newlines();
    return condition;
  }

  /// A chain of "else if" becomes one node, so that it does not count as nesting.
  Node parse_if() {
    Node statement = make(Kind::kIf, token_.offset);
    while (eat("if")) {
      add(statement, parse_condition());
      add(statement, parse_statement());
      if (!eat("else")) return statement;
      skip_newlines();
    }
    add(statement, parse_statement());
    return statement;
  }

  Node parse_loop_body() {
    skip_newlines();
    ++loops_;
    Node body = parse_statement();
    --loops_;
    return body;
  }

  Node parse_while() {
    const size_t at = advance().offset;
    Node condition = parse_condition();
    return make(Kind::kWhile, at, std::move(condition), parse_loop_body(), Node());
  }

  Node parse_do() {
    const size_t at = advance().offset;
    Node body = parse_loop_body();
    expect("while");
    Node statement = make(Kind::kDo, at, parse_condition(), std::move(body), Node());
    eat(";");
    return statement;
  }

  Node parse_for() {
    const size_t at = advance().offset;
    expect("(");
    Node start = sees(";") ? Node() : parse_simple_statement();
    if (start.is(Kind::kIn) && !start.is_parenthesized && start[0].is(Kind::kVariable) &&
        start[0].is_assignable() && eat(")"))
      return make(Kind::kForIn, at, std::move(start.children[0]), std::move(start.children[1]),
                  parse_loop_body());
    expect(";");
    skip_newlines();
    Node condition = sees(";") ? Node() : parse_expression();
    expect(";");
    skip_newlines();
    Node step = sees(")") ? Node() : parse_simple_statement();
    expect(")");
    return make(Kind::kBlock, at, std::move(start),
                make(Kind::kWhile, at, std::move(condition), parse_loop_body(), std::move(step)));
  }

  Node parse_switch() {
    Node statement = make(Kind::kSwitch, advance().offset);
    add(statement, parse_condition());
    expect("{");
    skip_newlines();
    ++switches_;
    std::set<std::string> labels;
    while (!eat("}")) {
      const size_t at = token_.offset;
      Node label = eat("default") ? Node() : parse_case_label();
      if (!labels.insert(identity_of(label)).second)
        throw ScriptError("this case is already in the switch; remove one of them", at);
      expect(":");
      Node block = make(Kind::kBlock, at);
      parse_statements(block);
      add(statement, std::move(label));
      add(statement, std::move(block));
    }
    --switches_;
    return statement;
  }

  Node parse_case_label() {
    expect("case");
    const bool is_negative = !eat("+") && eat("-");
    if (token_.kind != Token::Kind::kNumber && token_.kind != Token::Kind::kString && !sees("/") &&
        !sees("/="))
      fail_expecting("a number, a string or a regular expression");
    Node label = parse_primary();
    if (is_negative) label.number = -label.number;
    return label;
  }

  static std::string identity_of(const Node& label) {
    if (label.is(Kind::kNumber)) return cat('n', std::bit_cast<uint64_t>(label.number));
    return cat(static_cast<int>(label.kind), ' ', label.index, ' ', label.text);
  }

  ProgramParser& program_;
  std::optional<Section> section_;  // Not set inside a function.
  size_t loops_ = 0;
  size_t switches_ = 0;
};

/// Returns `name` itself if there is no such file, so that opening it gives the error.
std::string find_program_file(const std::string& name) {
  const char* const variable = std::getenv("AWKPATH");
  std::string_view directories =
      variable != nullptr && *variable != '\0' ? variable : ".:/usr/local/share/awk:/usr/share/awk";
  if (name == "-" || name.find('/') != std::string::npos) directories = ".";
  for (const std::string_view suffix : {"", ".awk"}) {
    for (size_t at = 0, end = 0; at <= directories.size(); at = end + 1) {
      end = std::min(directories.find(':', at), directories.size());
      const std::string_view directory = directories.substr(at, end - at);
      std::string path =
          cat(directory.empty() || directory == "." ? "" : cat(directory, '/'), name, suffix);
      if (struct stat status{}; stat(path.c_str(), &status) == 0) return path;
    }
  }
  return name;
}

}  // namespace

void ProgramParser::add_text(std::string origin, std::string_view text) {
  script_.add(std::move(origin), text);
  Lexer lexer(script_, listener_);
  PartParser(lexer, tree_, is_utf8_, *this).parse();
}

void ProgramParser::add_file(const std::string& name) {
  const std::string path = find_program_file(name);
  add_text(printable(path), read_script_file(path));
}

void ProgramParser::include(const std::string& name) {
  if (name == "inplace" || name == "inplace.awk") {
    tree_.edits_in_place = true;
    return;
  }
  struct stat status {};
  if (stat(find_program_file(name).c_str(), &status) != 0)
    throw SystemError(cat("cannot include the library ", quote(name)), errno);
  if (included_.emplace(status.st_dev, status.st_ino).second) add_file(name);
}

}  // namespace tstr::awk
