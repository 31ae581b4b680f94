#include "explain/awk_explainer.h"

#include <algorithm>

#include "awk/syntax/escapes.h"
#include "explain/awk_steps.h"

namespace tstr::awk {
namespace {

using translate::refuse;
using translate::Words;
using Kind = Node::Kind;
using Statements = std::vector<const Node*>;

Node string_node(std::string text) {
  return {.kind = Kind::kString, .offset = SIZE_MAX, .text = std::move(text)};
}

[[noreturn]] void refuse_command(const Message& why) { throw ScriptError(why, SIZE_MAX); }

void add_statements(const Node& node, Statements& statements) {
  if (!node.is(Kind::kBlock)) return statements.push_back(&node);
  for (const Node& child : node.children) add_statements(child, statements);
}

Statements statements_in(std::span<const Node> nodes) {
  Statements statements;
  for (const Node& node : nodes) add_statements(node, statements);
  return statements;
}

bool substitutes(const Node& node) {
  return node.calls(Builtin::kSub) || node.calls(Builtin::kGsub);
}

/// The statements must form one path, on which each line is tested, changed and at last printed.
class AwkExplainer : translate::AwkSteps {
 public:
  AwkExplainer(const Program& program, const Options& options)
      : AwkSteps(program.tree, options.operands.size() > 1), program_(program), options_(options) {
    expressions_.constants = {
        {kFs, string_node(" ")}, {kOfs, string_node(" ")}, {kOrs, string_node("\n")}};
  }

  Words explain() && {
    const Tree& tree = program_.tree;
    check_options();
    for (const Assignment& assignment : options_.assignments) set_from_option(assignment);
    for (const Node* const statement : statements_in(tree[Section::kBegin]))
      set_in_begin(*statement);
    for (const Section section : {Section::kBeginFile, Section::kEndFile}) {
      if (!tree[section].empty())
        refuse(tree[section][0], cat("tstr has no equivalent of ", name_of(section)));
    }
    set_separator(expressions_.constants.at(kFs));
    add_all(statements_in(tree[Section::kRules]));
    if (!tree[Section::kEnd].empty()) add_count();
    if (!has_printed_)
      refuse_command("tstr has no equivalent of a program that does not print its input");
    if (tree.edits_in_place) add_editing();
    end_steps(switches_);
    return std::move(words_);
  }

 private:
  void check_options() const {
    if (options_.reads_csv)
      refuse_command("tstr -csv is similar to --csv, but treats quotes and the header differently");
    if (!options_.is_utf8) refuse_command("tstr works on characters, and has no equivalent of -b");
    for (const std::string& operand : options_.operands) {
      if (operand.empty() || as_assignment(operand))
        refuse_command({"tstr has no equivalent of the operand ", quote(operand)});
    }
  }

  void set_constant(std::string_view name, Node value) {
    const auto found = program_.symbols.globals.find(name);
    if (program_.symbols.functions.contains(name)) refuse_command({name, " is a function"});
    if (found == program_.symbols.globals.end()) return;
    const Node variable{.kind = Kind::kVariable, .index = found->second, .text = std::string(name)};
    if (!expressions_.constants.contains(variable.index) && !is_unused(variable))
      refuse(value, cat("tstr has no equivalent of setting ", name));
    expressions_.constants.insert_or_assign(variable.index, std::move(value));
  }

  void set_from_option(const Assignment& assignment) {
    if (assignment.value.starts_with("@/") || assignment.value.ends_with('\\'))
      refuse_command({"awks differ on the meaning of ", quote(assignment.value)});
    Node value = string_node(decode_string(assignment.value).text);
    // Such a value compares as a number. One that is written plainly acts just like a constant.
    if (double number = 0; read_as_number(value.text, number)) {
      if (number < 0 || cat(clamped_integer(number)) != value.text)
        refuse_command(
            {"the value of ", assignment.name, " is a number that tstr would compare differently"});
      value = {.kind = Kind::kNumber, .offset = SIZE_MAX, .number = number};
    }
    set_constant(supported_name(assignment.name), std::move(value));
  }

  void set_in_begin(const Node& statement) {
    if (!statement.is(Kind::kAssign) || !statement[0].is(Kind::kVariable))
      refuse(statement, "in BEGIN, only assignments of constants can be translated");
    // This is for FS = OFS = ",".
    if (statement[1].is(Kind::kAssign)) set_in_begin(statement[1]);
    Node value =
        expressions_.resolved(statement[1].is(Kind::kAssign) ? statement[1][0] : statement[1]);
    if (!expressions_.is_literal(value))
      refuse(value, "in BEGIN, only assignments of constants can be translated");
    set_constant(statement[0].text, std::move(value));
  }

  std::string setting(Special variable) const {
    return expressions_.literal(expressions_.constants.at(variable));
  }

  void add_all(const Statements& statements) {
    for (size_t i = 0; i < statements.size(); ++i) {
      const Node& statement = *statements[i];
      const std::span<const Node* const> rest = std::span(statements).subspan(i + 1);
      if (statement.is(Kind::kPrint) || statement.is(Kind::kPrintf))
        return add_print(statement, rest);
      if (statement.is(Kind::kIf) && statement.children.size() == 2) {
        add_conditional(statement, rest.empty());
      } else if (rest.empty() && is_increment(statement)) {
        counter_ = statement[0].index;
      } else {
        add_change(statement);
      }
    }
  }

  void add_conditional(const Node& statement, bool is_last) {
    const Statements body = statements_in({&statement[1], 1});
    if (is_last) {
      add_filter(statement[0], true);
      add_all(body);
    } else if (body.size() == 1 && body[0]->is(Kind::kNext)) {
      add_filter(statement[0], false);
    } else if (body.size() == 1 && substitutes(*body[0]) && expressions_.is_line((*body[0])[2])) {
      add_substitution(*body[0], &statement[0]);
    } else {
      refuse(statement, "tstr has no equivalent of this rule when other statements follow it");
    }
  }

  bool is_increment(const Node& statement) const {
    return (statement.is(Kind::kPostIncrement) || statement.is(Kind::kUpdate)) &&
           is_unused(statement[0]) && statement.arithmetic == Arithmetic::kAdd &&
           expressions_.integer_constant(statement[1]) == 1;
  }

  /// Replaces tstr's line with `value`. In the later steps, the line stands for awk's `place`.
  void move_to(const Node& place, const Node& value) {
    add_value(value);
    expressions_.line.place = &place;
    expressions_.line.is_split = false;
  }

  void add_change(const Node& statement) {
    const bool assigns = statement.is(Kind::kAssign);
    if (substitutes(statement)) {
      const Node& target = statement[2];
      if (target.is(Kind::kField) && expressions_.field_number(target) &&
          expressions_.integer_constant(target[0]))
        move_to(target, target);
      if (!expressions_.is_line(target)) refuse(target, "tstr has no equivalent of changing this");
      add_substitution(statement, nullptr);
    } else if (statement.calls(Builtin::kSplit)) {
      add_split(statement, std::nullopt);
    } else if (assigns && is_unused(statement[0]) && statement[1].calls(Builtin::kSplit)) {
      used_variables_.insert(statement[0].index);
      add_split(statement[1], statement[0].index);
    } else if (assigns && is_unused(statement[0]) &&
               (statement[1].is(Kind::kField) || statement[1].is(Kind::kElement))) {
      used_variables_.insert(statement[0].index);
      move_to(statement[0], statement[1]);
    } else if (assigns && statement[0].is(Kind::kField) &&
               expressions_.field_number(statement[0]) == 1 &&
               expressions_.field_number(statement[1]) == 1) {
      add_rejoin();
    } else if (statement.is(Kind::kUpdate) || statement.is(Kind::kPostIncrement)) {
      refuse(statement,
             "tstr sum and tstr tally are similar, but they add exactly, refuse other text, and "
             "print in their own way");
    } else {
      refuse(statement, "tstr has no equivalent of this statement");
    }
  }

  void add_split(const Node& call, std::optional<size_t> count_variable) {
    if (call.children.size() > 3 || !is_unused(call[1]))
      refuse(call, "tstr has no equivalent of split as it is used here");
    used_variables_.insert(call[1].index);
    move_to(call[1], call[0]);
    expressions_.line.is_split = true;
    expressions_.line.count_variable = count_variable;
    set_separator(call.children.size() == 3 ? call[2] : expressions_.constants.at(kFs));
  }

  /// After $1 = $1, the line is still $0, but its fields may no longer be awk's.
  void add_rejoin() {
    static const Node whole_record{.kind = Kind::kField, .children = {{.kind = Kind::kNumber}}};
    if (setting(kOfs).find('\n') != std::string::npos) refuse_command("OFS contains a newline");
    add_fields("1..end", setting(kOfs));
    expressions_.line.place = &whole_record;
  }

  void add_print(const Node& statement, std::span<const Node* const> rest) {
    if (statement.redirection != Redirection::kNone)
      refuse(statement, "tstr has no equivalent of printing to a file or a command");
    if (!rest.empty() && (rest.size() > 1 || !rest[0]->is(Kind::kNext))) add_exit(rest);
    const std::span<const Node> arguments = std::span(statement.children).subspan(1);
    statement.is(Kind::kPrint) ? add_printed(arguments) : add_formatted(statement, arguments);
    has_printed_ = true;
  }

  void add_exit(std::span<const Node* const> rest) {
    const Node& statement = *rest[0];
    if (rest.size() > 1 || !statement.is(Kind::kExit) ||
        !(statement[0].is(Kind::kAbsent) || expressions_.integer_constant(statement[0]) == 0))
      refuse(statement,
             "tstr has no equivalent of a statement that comes after the one that prints");
    if (has_many_files_ || program_.tree.edits_in_place)
      refuse(statement, "exit stops reading all the files, but tstr would go on to the next one");
    add_line_range("1", true);
  }

  /// Appends the operands of a concatenation, and joins constants that are next to each other.
  void collect(const Node& node, std::vector<Node>& parts) const {
    if (node.is(Kind::kConcatenate)) {
      for (const Node& child : node.children) collect(child, parts);
    } else if (!expressions_.is_literal(node)) {
      parts.push_back(node);
    } else if (!parts.empty() && parts.back().is(Kind::kString)) {
      parts.back().text += expressions_.literal(node);
    } else {
      parts.push_back(string_node(expressions_.literal(node)));
    }
  }

  void add_printed(std::span<const Node> arguments) {
    std::vector<Node> parts;
    for (const Node& argument : arguments) {
      collect(argument, parts);
      collect(string_node(setting(&argument == &arguments.back() ? kOrs : kOfs)), parts);
    }
    drop_final_newline(parts.back().text);
    if (parts.back().text.empty()) parts.pop_back();
    add_parts(std::move(parts));
  }

  void add_formatted(const Node& statement, std::span<const Node> arguments) {
    if (arguments.empty()) refuse(statement, "printf has no format");
    std::string format = expressions_.literal(arguments[0]);
    drop_final_newline(format);
    if (format == "%s" && arguments.size() == 2) return add_value(arguments[1]);
    add_calc(expressions_.formatted(format, arguments));
  }

  /// tstr ends each line by itself.
  void drop_final_newline(std::string& text) {
    if (text.ends_with('\n')) return text.pop_back();
    switches_ = {"-eol", "none"};
  }

  /// For END {print NR}, and END {print n + 0} after n++.
  void add_count() {
    const std::vector<Node>& actions = program_.tree[Section::kEnd];
    const Statements statements = statements_in(actions);
    const Node& last = statements.empty() ? actions[0] : *statements.back();
    if (statements.size() != 1 || !last.is(Kind::kPrint) || last.children.size() != 2 ||
        last.redirection != Redirection::kNone || has_printed_ || setting(kOrs) != "\n" ||
        !is_count(last[1]))
      refuse(last, "in END, only printing a count of lines can be translated, as in print n + 0");
    if (words_.empty()) add_line_range("1..end", true);
    switches_ = {"-c"};
    has_printed_ = true;
  }

  bool is_count(const Node& node) const {
    if (node.is(Kind::kVariable)) return node.index == kNr && words_.empty();
    return node.is(Kind::kArithmetic) && node.arithmetic == Arithmetic::kAdd &&
           node[0].is(Kind::kVariable) && node[0].index == counter_ &&
           expressions_.integer_constant(node[1]) == 0;
  }

  void add_editing() {
    if (!switches_.empty() || options_.operands.empty())
      refuse_command("tstr cannot edit in place in this way");
    if (has_many_files_ &&
        (program_.uses(kNr) || std::find(words_.begin(), words_.end(), "unique") != words_.end()))
      refuse_command(
          "tstr edits each file separately, but this program carries over from one file to the "
          "next");
    switches_ = {options_.shows_diff ? "-diff" : "-inplace"};
  }

  const Program& program_;
  const Options& options_;
  Words switches_;
  bool has_printed_ = false;
  std::optional<size_t> counter_;
};

}  // namespace

std::vector<std::string> explain(const Program& program, const Options& options) {
  return AwkExplainer(program, options).explain();
}

}  // namespace tstr::awk
