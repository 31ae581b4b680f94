#include "chain/job_builder.h"

#include <algorithm>
#include <utility>

#include "base/message.h"
#include "chain/run_options.h"
#include "ops/scope.h"
#include "ops/search/regexp.h"

namespace tstr {
namespace {

void apply_test_switches(const Arguments& arguments, StepSpec& step) {
  step.as_bool = arguments.has("bool");
  auto* const selection = std::get_if<LineSelection>(&step.action);
  auto* const test = std::get_if<Test>(std::get_if<Operation>(&step.action));
  if (selection != nullptr) selection->inverted = arguments.has("v");
  if (test != nullptr) test->inverted = arguments.has("v");
  if (selection == nullptr && test == nullptr && (step.as_bool || arguments.has("v"))) {
    fail("-v and -bool are for tests, and with its other switches this step is none");
  }
}

void apply_addresses(const Arguments& arguments, StepSpec& step) {
  for (const auto& [name, values] : arguments.switches().all()) {
    if (name == "lines") step.lines = arguments.line_selection(values.front());
    if (name != "where" && name != "unless") continue;
    step.conditions.push_back(ops::regexp(arguments.regex(values.front()), {}));
    step.conditions.back().inverted = name == "unless";
  }
  const auto* const selection = std::get_if<LineSelection>(&step.action);
  if (arguments.has("inside") && !step.lines && selection == nullptr)
    fail("-inside is for -lines /A/../B/; give both");
  if (!step.is_scoped()) return;
  const auto* const edit = step.get<Edit>();
  if (selection != nullptr && selection->lookahead() > 0) {
    fail("a LIST that counts from the end holds records back, so the others would overtake them. ",
         "Write regexp EXP then lines LIST");
  }
  if (step.name == "field" || step.get<Gather>() != nullptr ||
      (edit != nullptr && edit->is_value)) {
    fail(
        "-where, -unless and -lines would let the other records through among its results. To drop "
        "them, write regexp EXP then ",
        step.name, " or lines LIST then ", step.name);
  }
}

StepSpec build_step(const Call& call, Setting& setting) {
  Arguments arguments(call, setting);
  call.switches.check();
  if (const auto separator = arguments.value("sep"))
    setting.separator = {arguments.separator(*separator)};
  if (const auto pattern = arguments.value("sep-regexp"))
    setting.separator = {.pattern = std::make_shared<regex::Regex>(arguments.regex(*pattern))};
  setting.facts.separator = setting.separator;
  setting.facts.subjects_are_lines = setting.subjects_are_lines;
  StepSpec step{call.operation->usage.name, call.operation->make(arguments)};
  apply_test_switches(arguments, step);
  apply_addresses(arguments, step);
  if (const auto* const edit = step.get<Edit>()) {
    setting.subjects_are_lines &= static_cast<bool>(edit->apply_to_lines);
  } else if (step.get<Gather>() != nullptr) {
    setting.subjects_are_lines = false;
  }
  if (const auto list = arguments.value("field")) {
    const Fields fields(*list, setting.separator);
    if (auto* const selection = std::get_if<LineSelection>(&step.action)) {
      selection->fields = fields;
    } else {
      step.action = on_fields(std::get<Operation>(step.action), fields);
    }
  }
  if (const auto* const edit = step.get<Edit>(); edit != nullptr && arguments.takes_any_line_end())
    step.action = with_line_ends_of_subject(*edit);
  return step;
}

bool picks_records(const StepSpec& step) {
  const auto* const edit = step.get<Edit>();
  const auto* const expand = step.get<Expand>();
  return edit != nullptr     ? edit->only
         : expand != nullptr ? expand->sets_status
                             : step.get<Gather>() == nullptr;
}

/// What the last step found, if the records that it gives still show it.
std::optional<regex::Regex> what_to_mark(const Call& call, const StepFacts& facts) {
  const auto has = [&](std::string_view name) { return call.switches.has(name); };
  if (has("v") || has("bool") || has("field") || has("inline") || has("group") || has("start"))
    return std::nullopt;
  const std::string_view name = call.operation->usage.name;
  if (name == "contains" && !has("e") && !has("ascii") && utf8::is_valid(call.operands[0]))
    return regex::Regex(call.operands[0], {.literal = true, .nocase = has("nocase")});
  if (name != "regexp") return std::nullopt;
  return has("o") ? regex::Regex(".+", {}) : facts.patterns[has("sep-regexp") ? 1 : 0].regex;
}

void settle_display(const CommandLine& line, Plan& plan) {
  Job& job = plan.job;
  Display& display = job.display;
  if (job.edits_files() || job.lists) {
    display.names = display.numbers = false;
    return;
  }
  display.names |= job.walk && std::any_of(job.steps.begin(), job.steps.end(), picks_records);
  display.marked = what_to_mark(line.calls.back(), plan.facts.back());
}

/// `format -arg` makes its one record out of nothing.
void supply_empty_record(const CommandLine& line, Job& job) {
  const auto has_arguments = [](const Call& call) { return call.switches.has("arg"); };
  if (std::none_of(line.calls.begin(), line.calls.end(), has_arguments)) return;
  if (std::any_of(line.calls.begin() + 1, line.calls.end(), has_arguments) || !line.files.empty() ||
      !job.texts.empty() || job.diff || job.lists) {
    throw UsageError(
        "format", "with -arg it reads no input, so it is the first step and takes no FILE or -s");
  }
  job.files.clear();
  job.texts.emplace_back();
}

}  // namespace

std::vector<StepSpec> build_steps(const std::vector<Call>& calls, Setting& setting,
                                  std::vector<StepFacts>& facts) {
  std::vector<StepSpec> steps;
  steps.reserve(calls.size());
  for (const Call& call : calls) {
    const std::string_view name = call.operation->usage.name;
    steps.push_back(in_operation(name, [&] { return build_step(call, setting); }));
    facts.push_back(std::exchange(setting.facts, {}));
  }
  return steps;
}

Plan plan_job(const CommandLine& line, Listener& listener) {
  // Each step is a call deeper on the stack.
  constexpr size_t kMostSteps = 1000;
  if (line.calls.size() > kMostSteps)
    fail("a chain has at most ", kMostSteps, " steps; for many replacements, use map");
  Plan plan{bind_run_options(line)};
  Job& job = plan.job;
  supply_empty_record(line, job);
  Setting setting{job.input, listener, job.reading};
  setting.subjects_are_lines = job.input.records == Records::kLines && job.texts.empty();
  job.steps = build_steps(line.calls, setting, plan.facts);
  settle_display(line, plan);
  return plan;
}

}  // namespace tstr
