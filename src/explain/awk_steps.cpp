#include "explain/awk_steps.h"

#include <utility>

namespace tstr::translate {
namespace {

using awk::Builtin;
using awk::Node;
using Kind = Node::Kind;

std::string as_separator(std::string_view text) {
  std::string escaped;
  for (const char c : text)
    escaped += c == '\\' ? "\\\\" : c == '\t' ? "\\t" : c == '\n' ? "\\n" : cat(c);
  return escaped;
}

std::string as_list(int64_t field) {
  return field == AwkExpressions::kLastField ? "end" : cat(field);
}

/// Returns nothing unless the pattern matches only one text.
std::optional<std::string> plain_text_of(const regex::Pattern& pattern) {
  std::string text;
  for (const regex::Node* const item : flatten(pattern.root)) {
    const std::optional<char32_t> code = pattern.only_character(*item);
    if (!code || *code == 0 || *code == '\r') return std::nullopt;
    text += utf8::encode(*code);
  }
  return text;
}

}  // namespace

void AwkSteps::set_separator(const Node& value) {
  Words& separator = expressions_.line.separator;
  if (!value.is(Kind::kPattern) && expressions_.literal(value).size() == 1) {
    const std::string text = expressions_.literal(value);
    separator = text == " " ? Words{} : Words{"-sep", as_separator(text)};
    return;
  }
  const TranslatedPattern pattern = expressions_.pattern(value);
  if (pattern.regex.pattern().root.min_length == 0) refuse(value, "this separator can be empty");
  const std::optional<std::string> text = plain_text_of(pattern.regex.pattern());
  separator = text ? Words{"-sep", as_separator(*text)} : Words{"-sep-regexp", pattern.text};
}

void AwkSteps::add_splitting_step(Words step) {
  const Words& separator = expressions_.line.separator;
  if (separator.empty() && !last_separator_.empty())
    refuse({.offset = SIZE_MAX},
           "tstr cannot go back to splitting at blanks after another separator");
  if (separator != std::exchange(last_separator_, separator))
    step.insert(step.end(), separator.begin(), separator.end());
  add_step(step);
}

bool AwkSteps::is_line_or_field(const Node& node) const {
  return expressions_.is_line(node) || expressions_.field_number(node);
}

/// `subject` is null for the whole line.
void AwkSteps::add_test(Words step, const std::string& operand, const Node* subject, bool keeps) {
  if (!keeps) step.emplace_back("-v");
  add_operands(step, {operand});
  const std::optional<int64_t> field =
      subject != nullptr ? expressions_.field_number(*subject) : std::nullopt;
  if (field) step.insert(step.end(), {"-field", as_list(*field)});
  field || step[0] == "if" ? add_splitting_step(step) : add_step(step);
  can_fail_ = true;
  expressions_.line.has_all_lines = false;
}

void AwkSteps::add_line_range(const std::string& list, bool keeps) {
  add_step(keeps ? Words{"lines", list} : Words{"lines", "-v", list});
  expressions_.line.has_all_lines = false;
}

void AwkSteps::add_filter(const Node& condition, bool keeps) {
  if (condition.is(Kind::kNot)) return add_filter(condition[0], !keeps);
  if (keeps && expressions_.integer_constant(condition) > 0) return;
  if (add_if_line_numbers(condition, keeps) || add_if_unique(condition, keeps)) return;
  if (condition.is(Kind::kPattern) && expressions_.line.place == nullptr)
    return add_test({"regexp"}, expressions_.pattern(condition).text, nullptr, keeps);
  if (condition.is(Kind::kMatch) && is_line_or_field(condition[0]))
    return add_test({"regexp"}, expressions_.pattern(condition[1]).text, &condition[0], keeps);
  const bool is_not_equal = (condition.outcomes & awk::kUnordered) != 0;
  if (condition.is(Kind::kCompare) && (condition.outcomes == awk::kEqual || is_not_equal) &&
      is_line_or_field(condition[0]) && expressions_.resolved(condition[1]).is(Kind::kString))
    return add_test({"equal"}, expressions_.literal(condition[1]), &condition[0],
                    keeps != is_not_equal);
  add_test({"if"}, expressions_.condition(condition), nullptr, keeps);
}

bool AwkSteps::add_if_line_numbers(const Node& condition, bool keeps) {
  if (!condition.is(Kind::kCompare) || !condition[0].is(Kind::kVariable) ||
      !expressions_.line.has_all_lines)
    return false;
  // tstr numbers the lines of each file separately.
  if (condition[0].index != awk::kFnr && (condition[0].index != awk::kNr || has_many_files_))
    return false;
  const int64_t line = expressions_.integer_constant(condition[1]).value_or(0);
  if (line < (condition.outcomes == awk::kLess ? 2 : 1)) return false;
  switch (condition.outcomes) {
    case awk::kLess: add_line_range(cat("1..", line - 1), keeps); break;
    case awk::kLess | awk::kEqual: add_line_range(cat("1..", line), keeps); break;
    case awk::kGreater: add_line_range(cat(line + 1, "..end"), keeps); break;
    case awk::kGreater | awk::kEqual: add_line_range(cat(line, "..end"), keeps); break;
    default: add_line_range(cat(line), keeps == (condition.outcomes == awk::kEqual));
  }
  return true;
}

/// For !seen[$0]++. Any other use of that array is refused where it appears.
bool AwkSteps::add_if_unique(const Node& condition, bool keeps) {
  if (keeps || !condition.is(Kind::kPostIncrement) || !condition[0].is(Kind::kElement))
    return false;
  const Node& array = condition[0][0];
  const Node& key = condition[0][1];
  if (!array.is(Kind::kVariable) || !is_line_or_field(key) || !is_unused(array)) return false;
  used_variables_.insert(array.index);
  const std::optional<int64_t> field = expressions_.field_number(key);
  field ? add_splitting_step({"unique", "-field", as_list(*field)}) : add_step({"unique"});
  expressions_.line.has_all_lines = false;
  return true;
}

bool AwkSteps::is_unused(const Node& variable) const {
  return variable.is(Kind::kVariable) && variable.index >= awk::kSpecialNames.size() &&
         !variable.text.starts_with("inplace::") && variable.text != awk::kOldInPlaceSuffix &&
         !expressions_.constants.contains(variable.index) &&
         !used_variables_.contains(variable.index);
}

void AwkSteps::add_fields(const std::string& list, const std::optional<std::string>& joiner) {
  const Words& separator = expressions_.line.separator;
  const std::string by_default = separator.empty() || separator[0] != "-sep" ? " " : separator[1];
  Words step{"field", list};
  if (joiner && as_separator(*joiner) != by_default)
    step.insert(step.end(), {"-join", as_separator(*joiner)});
  add_splitting_step(step);
}

void AwkSteps::add_calc(const std::string& expression) { add_splitting_step({"calc", expression}); }

void AwkSteps::add_value(const Node& node) {
  if (expressions_.is_line(node)) return;
  if (const std::optional<int64_t> field = expressions_.field_number(node))
    return add_fields(as_list(*field), std::nullopt);
  if (node.calls(Builtin::kLength) || node.calls(Builtin::kTolower) ||
      node.calls(Builtin::kToupper)) {
    add_value(node[0]);
    return add_step({std::string(info_of(node.builtin).name)});
  }
  add_calc(expressions_.text(node));
}

/// For fields that all have the same text between them.
bool AwkSteps::add_if_joined_fields(const std::vector<Node>& parts) {
  if (parts.size() % 2 == 0 || parts.size() == 1) return false;
  std::string list;
  for (size_t i = 0; i < parts.size(); i += 2) {
    const std::optional<int64_t> field = expressions_.field_number(parts[i]);
    if (!field ||
        (i > 0 && (!parts[i - 1].is(Kind::kString) || parts[i - 1].text != parts[1].text)))
      return false;
    list += cat(i > 0 ? "," : "", as_list(*field));
  }
  add_fields(list, parts[1].text);
  return true;
}

void AwkSteps::add_parts(std::vector<Node> parts) {
  if (add_if_joined_fields(parts)) return;
  const auto is_affix = [](const Node& part) {
    return part.is(Kind::kString) && part.text.find('\n') == std::string::npos;
  };
  const size_t first = !parts.empty() && is_affix(parts.front()) ? 1 : 0;
  if (parts.size() != first + 1 && (parts.size() != first + 2 || !is_affix(parts.back())))
    return add_calc(parts.empty() ? R"("")"
                                  : expressions_.text({.kind = Kind::kConcatenate,
                                                       .children = std::move(parts)}));
  add_value(parts[first]);
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i == first) continue;
    Words step{i < first ? "prepend" : "append"};
    add_operands(step, {parts[i].text});
    add_step(step);
  }
}

void AwkSteps::add_substitution(const Node& call, const Node* condition) {
  const TranslatedPattern pattern = expressions_.pattern(call[0]);
  const regex::Node& root = pattern.regex.pattern().root;
  const std::string replacement = expressions_.literal(call[1]);
  if (replacement.find_first_of("\\\n") != std::string::npos)
    refuse(call[1], "the replacement contains a backslash or a newline");
  if (flatten(root).empty()) refuse(call[0], "the pattern is empty");
  Words step{"regsub"};
  if (call.builtin == Builtin::kGsub && !is_anchored(root)) {
    if (root.min_length == 0 && !replacement.empty())
      refuse(call[0],
             "this pattern can match the empty string right after another match; awk skips such a "
             "match, but tstr would replace it");
    step.emplace_back("-all");
  }
  add_operands(step, {pattern.text, replacement});
  if (condition == nullptr) return add_step(step);
  if (condition->is(Kind::kPattern) && expressions_.line.place == nullptr) {
    step.insert(step.end(), {"-where", expressions_.pattern(*condition).text});
    return add_step(step);
  }
  step.insert(step.end(), {"-if", expressions_.condition(*condition)});
  add_splitting_step(step);
}

}  // namespace tstr::translate
