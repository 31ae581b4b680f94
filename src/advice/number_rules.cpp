// Rules for numbers that are read in the wrong way, and for the switches of `sort`.
#include "advice/rule.h"

namespace tstr::advice {
namespace {

/// `number gt 1` does not read 1,50 or 1,500 as a number without -decimal.
MaybeFinding other_decimal_mark(const AdviceContext& context) {
  const bool compares = context.is("number if") || context.has("if") ||
                        (context.is("sort") && context.has("numeric"));
  if (!compares || context.reads_cells() || context.has("decimal") || !context.sees_input())
    return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || context.facts().separator.text == ",") return std::nullopt;
  bool has_comma_in_number = false;
  for (size_t at = 0;
       (at = sample->find(',', at + 1)) < sample->size() - 1 && !has_comma_in_number;)
    has_comma_in_number = ascii::is_digit((*sample)[at - 1]) && ascii::is_digit((*sample)[at + 1]);
  if (!has_comma_in_number) return std::nullopt;
  const CommandEditor grouped = context.edit_command().add("decimal", {"."});
  if (context.matters(grouped))
    return Finding(
        "numbers with thousands separators, such as 1,500, are treated as text; use -decimal to "
        "read them as numbers",
        grouped);
  const CommandEditor comma = context.edit_command().add("decimal", {","});
  if (context.trial(grouped.line()) || !context.matters(comma)) return std::nullopt;
  return Finding(
      "numbers with a decimal comma, such as 1,50, are treated as text; use -decimal to read them "
      "as numbers",
      comma);
}

/// `sort -numeric` does not treat a line such as "10 a" as a number.
MaybeFinding number_before_text(const AdviceContext& context) {
  if (!context.is("sort") || !context.has("numeric") || context.has("field")) return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || (context.sees_input() && !context.reads_cells() &&
                  looks_numeric(sample->substr(0, sample->find('\n')))))
    return std::nullopt;
  // In "3 MiB", the text after the number is its unit.
  if (split_unit(sample->substr(0, sample->find_first_of("\r\n")))) return std::nullopt;
  CommandEditor fix = context.edit_command().add("field", {"1"});
  if (!context.has("units") && split_unit(sample->substr(0, sample->find_first_of(" \t\n"))))
    fix.add("units");
  if (!context.matters(fix)) return std::nullopt;
  return Finding(
      "-numeric compares whole lines, so a line with text after its number is not sorted as a "
      "number; use -field 1 to sort by the first field",
      fix);
}

/// `sort -n` and `sort -r` do not mean what they do for the Unix sort command.
MaybeFinding unix_sort_switch(const AdviceContext& context) {
  if (!context.is("sort")) return std::nullopt;
  if (context.has("n") && !context.has("numeric")) {
    CommandEditor fix = context.edit_command().drop("n").add("numeric");
    return Finding("-n prints line numbers in tstr; use -numeric to sort by numeric value",
                   context.has("field") ? fix : fix.add("field", {"1"}));
  }
  if (context.has("r") && !context.has("reverse") && context.line().calls.size() == 1)
    return Finding("-r means -recursive in tstr; use -reverse to sort in reverse order",
                   context.edit_command().drop("r").add("reverse"));
  return std::nullopt;
}

}  // namespace

std::span<const Rule> number_rules() {
  static constexpr std::array kRules{
      Rule{Level::kWarning, other_decimal_mark},
      Rule{Level::kWarning, number_before_text},
      Rule{Level::kWarning, unix_sort_switch},
  };
  return kRules;
}

}  // namespace tstr::advice
