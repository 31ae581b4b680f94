#include "command/job_builder.h"

#include <algorithm>
#include <utility>

#include "value/list.h"

namespace tstr {
namespace {

/// With -csv, the separator is a property of the input, no matter which step has the -sep.
void find_csv_separator(const CommandLine& line, TableOptions& table) {
  for (const Call& call : line.calls) {
    if (table.syntax == TableSyntax::kTsv &&
        (call.switches.has("sep-regexp") ||
         expand_simple_escapes(call.switches.value("sep").value_or("\t")) != "\t"))
      fail(
          "-tsv always separates cells with tabs; for another separator, use -csv or -header "
          "instead");
    if (call.switches.has("sep-regexp"))
      fail(
          "-sep-regexp cannot be used with -csv; if the table has no quoted cells, use -header "
          "instead of -csv");
    const std::optional<std::string> given = call.switches.value("sep");
    if (!given) continue;
    const std::string separator = expand_simple_escapes(*given);
    if (separator.size() != 1 || separator.find_first_of("\"\r\n") == 0 ||
        byte_of(separator[0]) >= 0x80)
      fail(
          "with -csv, -sep must be one ASCII character other than a quote or line ending, but got ",
          quote(*given), "; if the table has no quoted cells, use -header instead of -csv");
    if (table.separator.value_or(separator[0]) != separator[0])
      fail(
          "with -csv, every step must use the same -sep; to write a different separator, use the "
          "field operation with -join SEP");
    table.separator = separator[0];
  }
}

/// Whether the step after these sees the rows of a `tally` or `stats`, which were perhaps filtered
/// or sorted.
bool follows_totals(std::span<const Call> earlier) {
  for (auto before = earlier.rbegin(); before != earlier.rend(); ++before) {
    const std::string_view name = before->operation->usage.name;
    if (name == "tally" || name == "stats") return true;
    if (before->operation->kind != Kind::kTest && name != "sort") break;
  }
  return false;
}

bool picks_records(const StepSpec& step) {
  const auto* const edit = step.get<Edit>();
  const auto* const one_to_many = step.get<OneToMany>();
  return edit != nullptr          ? edit->only
         : one_to_many != nullptr ? one_to_many->sets_status
                                  : step.get<Aggregate>() == nullptr && !step.adds_lines();
}

FindMatches matches_of(const regex::Regex& regex) {
  return [regex = regex](std::string_view text, const auto& visit) mutable {
    regex.searcher().for_each({text}, [&](regex::Span match) {
      visit(match);
      return true;
    });
  };
}

FindMatches matches_of(const regex::PatternSet& set) {
  return [set = set](std::string_view text, const auto& visit) mutable {
    set.for_each({text}, [&](const regex::PatternSet::Match& match) {
      visit(match.span);
      return true;
    });
  };
}

/// Finds what the last step searched for, if its matches are still visible in the output.
FindMatches what_to_highlight(const Call& call, const StepFacts& facts) {
  const auto has = [&](std::string_view name) { return call.switches.has(name); };
  if (has("v") || has("bool") || has("field") || has("inline") || has("group") || has("start"))
    return nullptr;
  const std::string_view name = call.operation->usage.name;
  if (name == "contains" && !has("e") && !has("ascii") && utf8::is_valid(call.operands[0]))
    return matches_of(regex::Regex(call.operands[0], {.literal = true, .nocase = has("nocase")}));
  if (name != "regexp") return nullptr;
  if (has("o")) return matches_of(regex::Regex(".+", {}));
  return facts.pattern_set ? matches_of(*facts.pattern_set)
                           : matches_of(facts.patterns[has("sep-regexp") ? 1 : 0].regex);
}

void set_up_display(const CommandLine& line, Plan& plan) {
  Job& job = plan.job;
  Display& display = job.output.display;
  if (job.edits_files() || job.output.lists_files) {
    display.names = display.numbers = false;
    return;
  }
  display.names |= job.files.walk && std::any_of(job.steps.begin(), job.steps.end(), picks_records);
  display.highlighted = what_to_highlight(line.calls.back(), plan.facts.back());
}

void set_up_context(Job& job) {
  for (const StepSpec& step : std::span(job.steps).first(job.steps.size() - 1)) {
    if (step.context)
      throw UsageError(
          std::string(step.name),
          "-A, -B and -C work only in the last step; to process the context lines too, "
          "pipe the output into another command");
  }
  // As in grep, context lines are not counted.
  if (job.discards_records() || job.prints_count() || job.mode == Mode::kList)
    job.steps.back().context.reset();
}

void set_up_conversion(const CommandLine& line, Job& job) {
  for (const Call& call : line.calls) {
    if (call.operation->usage.name != "to") continue;
    if (&call != &line.calls.back())
      throw UsageError("to", "this must be the last step; move it to the end of the chain");
    // No spreadsheet reads these, so a ' would only change the text.
    job.output.allows_formulas |= call.operands[0] == "json" || call.operands[0] == "markdown";
  }
}

void set_up_json(Job& job) {
  TableOptions& table = job.input.table;
  table.json_spacing = job.only_edits_values() ? JsonSpacing::kKept
                       : job.replaces_inputs() ? JsonSpacing::kRefused
                                               : JsonSpacing::kDropped;
  table.keeps_invalid = job.replaces_inputs();
}

/// `format -arg` reads no input, so it is given one empty record to work on.
void supply_empty_record(const CommandLine& line, Job& job) {
  const auto has_arguments = [](const Call& call) { return call.switches.has("arg"); };
  if (std::none_of(line.calls.begin(), line.calls.end(), has_arguments)) return;
  if (std::any_of(line.calls.begin() + 1, line.calls.end(), has_arguments) || !line.files.empty() ||
      !job.texts.empty() || job.mode == Mode::kDiff || job.output.lists_files) {
    throw UsageError("format",
                     "with -arg, format reads no input, so it must be the first step and cannot be "
                     "used with input files, -s, -diff or -l");
  }
  job.files.named.clear();
  job.texts.emplace_back();
}

}  // namespace

std::vector<StepSpec> build_steps(const std::vector<Call>& calls, BuildContext& context,
                                  std::vector<StepFacts>& facts) {
  std::vector<StepSpec> steps;
  steps.reserve(calls.size());
  for (const Call& call : calls) {
    const std::string_view name = call.operation->usage.name;
    // tally and stats separate their columns with tabs, and a key may contain the earlier
    // separator.
    if ((name == "to" || name == "merge") && follows_totals({calls.data(), &call}))
      context.separator = {"\t"};
    steps.push_back(in_operation(name, [&] { return build_step(call, context); }));
    facts.push_back(std::exchange(context.facts, {}));
  }
  return steps;
}

Plan plan_job(const CommandLine& line, Listener& listener) {
  // Each step calls the next one, so a very long chain could overflow the stack.
  constexpr size_t kMostSteps = 1000;
  if (line.calls.size() > kMostSteps)
    fail("too many steps in the chain (the limit is ", kMostSteps,
         "); use map, or regsub -rules, to make many replacements in one step");
  Plan plan{bind_run_options(line)};
  Job& job = plan.job;
  supply_empty_record(line, job);
  set_up_conversion(line, job);
  if (job.input.table.is_delimited()) find_csv_separator(line, job.input.table);
  BuildContext context{.input = job.input,
                       .listener = listener,
                       .sources = job.files.not_walked,
                       .matching = match_options(line),
                       .allows_formulas = job.output.allows_formulas,
                       .edits_files = job.replaces_inputs(),
                       .has_several_inputs = job.files.walk || job.files.named.size() > 1,
                       .reads_standard_input = job.files.has_standard_input(),
                       .threads = job.threads};
  // A -var applies to every step, until a later -var sets the same name.
  for (const Call& call : line.calls) {
    for (const auto& [name, values] : call.switches.all()) {
      if (name == "var") context.variables.emplace(values[0], values[1]);
    }
  }
  context.inputs_are_lines = job.input.records == Records::kLines && job.texts.empty() &&
                             job.input.table.syntax == TableSyntax::kPlain;
  job.steps = build_steps(line.calls, context, plan.facts);
  // The CRLF of a row is never part of its last cell.
  job.input.cr_is_text &= job.input.table.syntax == TableSyntax::kPlain;
  set_up_json(job);
  set_up_context(job);
  set_up_display(line, plan);
  return plan;
}

}  // namespace tstr
