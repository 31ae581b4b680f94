#include "awk/machine/hints.h"

#include <algorithm>

#include "table/csv.h"

namespace tstr::awk {
namespace {

bool has_comma_in_quotes(std::string_view line) {
  return csv::count_cells(line, {}) <= count_byte(line, ',');
}

bool splits_inside_quotes(std::string_view first, std::string_view rest) {
  constexpr size_t kSampled = size_t{16} << 10;
  rest = rest.substr(0, kSampled);
  for (size_t at = 0, end = 0; (end = rest.find('\n', at)) != std::string_view::npos;
       at = end + 1) {
    if (has_comma_in_quotes(rest.substr(at, end - at))) return true;
  }
  return has_comma_in_quotes(first);
}

bool mentions_cr(Context& context) {
  const Program& program = context.program;
  const auto has_cr = [](const std::string& text) {
    return text.find('\r') != std::string::npos || text.find("\\r") != std::string::npos;
  };
  return has_cr(context.text_of(context.registers[kFs])) ||
         std::any_of(program.constant_texts.begin(), program.constant_texts.end(), has_cr) ||
         std::any_of(program.tree.patterns.begin(), program.tree.patterns.end(),
                     [](const PatternConstant& one) { return one.regex.pattern().mentions_cr; });
}

bool uses_end_of_line(Context& context, std::string_view line) {
  const Program& program = context.program;
  FieldSpans fields;
  context.default_split_rule().split(line, SIZE_MAX, fields);
  return program.needs_every_field || program.counts_fields_from_end ||
         program.last_field >= std::max<size_t>(fields.size(), 1) ||
         std::any_of(program.tree.patterns.begin(), program.tree.patterns.end(),
                     [](const PatternConstant& one) {
                       return one.regex.pattern().is_blocked_by_final_cr();
                     });
}

}  // namespace

std::optional<std::string> hint_for(Context& context, std::string_view first,
                                    std::string_view rest) {
  if (!context.record_separator.is_newline()) return std::nullopt;
  const Program& program = context.program;
  if (context.text_of(context.registers[kFs]) == "," && !program.uses(kFpat) &&
      (program.needs_every_field || program.counts_fields_from_end || program.last_field > 0) &&
      splits_inside_quotes(first, rest))
    return "some fields have a comma inside quotes, and are split there; use --csv instead of -F, "
           "to keep them whole";
  if (first.ends_with('\r') && !mentions_cr(context) && uses_end_of_line(context, first))
    return cat(
        R"(the lines end in CRLF, so the last field ends in a carriage return; add -v RS='\r?\n')",
        program.tree.edits_in_place ? R"( -v ORS='\r\n')" : "", " to leave it out of the fields");
  return std::nullopt;
}

}  // namespace tstr::awk
