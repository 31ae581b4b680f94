#include "advice/advice_context.h"

#include <algorithm>
#include <array>

#include "advice/exp_text.h"
#include "run/run.h"

namespace tstr::advice {

PlannedCommand::PlannedCommand(CommandLine command, Plan& plan)
    : line(std::move(command)),
      facts(std::move(plan.facts)),
      input(plan.job.input),
      runs_programs(order_of(plan.job.steps) == Order::kRun) {
  for (const StepSpec& step : plan.job.steps) {
    if (step.as_bool ||
        (step.get<Test>() == nullptr && !std::holds_alternative<LineSelection>(step.action)))
      break;
    ++first_edit;
  }
}

std::unique_ptr<Plan> plan_trial(const CommandLine& line) {
  const std::vector<std::string> words = words_for(line);
  // Search within each word, because such a switch may also be inside the list of a -command.
  const auto reads_file = [](const std::string& word) {
    constexpr std::array kSwitches{"-table", "-array", "-file", "-patterns",
                                   "-rules", "-f ",    "-f="};
    return std::ranges::any_of(kSwitches, [spaced = word + ' '](const char* name) {
      return spaced.find(name) != std::string::npos;
    });
  };
  const auto is_merge = [](const Call& call) { return call.operation->usage.name == "merge"; };
  if (std::any_of(words.begin(), words.end() - std::ssize(line.files), reads_file) ||
      std::ranges::any_of(line.calls, is_merge))
    return nullptr;
  try {
    Listener silent;
    return std::make_unique<Plan>(plan_job(parse_command_line(words), silent));
  } catch (const Error&) {
    return nullptr;
  }
}

bool AdviceContext::is(std::string_view names) const {
  return cat(' ', names, ' ').find(cat(' ', call().operation->usage.name, ' ')) !=
         std::string::npos;
}

std::optional<std::string> AdviceContext::fields_taken() const {
  if (is("field")) return call().operands[0];
  for (const std::string_view name : {"sum", "field", "by", "on"}) {
    if (std::optional<std::string> list = call().switches.value(name)) return list;
  }
  return std::nullopt;
}

bool AdviceContext::overwrites_input() const {
  const std::vector<std::string>& files = line().files;
  return has("i") || has("inplace") || has("diff") || has("confirm") ||
         std::find(files.begin(), files.end(), line().run_switches.value("output")) != files.end();
}

CommandEditor AdviceContext::as_perl() const {
  CommandEditor fix = edit_command().add("perl");
  for (const StepFacts::Exp& exp : facts().patterns) {
    const std::string& text = exp.regex.text();
    const bool dot_crosses_lines = (has("whole") || has("z") || has("paragraphs")) &&
                                   !has("multiline") && !has("line") && !has("linestop");
    fix.replace(
        text, cat(dot_crosses_lines && !text.starts_with("(?s") ? "(?s)" : "", exp_for_perl(text)));
  }
  if (!facts().subspecs.empty() && !has("command") && !has("rules"))
    fix.operand(1, subspec_for_perl(call().operands[1]));
  return fix;
}

std::optional<std::string_view> AdviceContext::sample() const {
  was_sample_asked_ = true;
  if (input_sample_ == nullptr) return std::nullopt;
  const std::string_view text = input_sample_->text;
  const size_t end = text.rfind('\n');
  return input_sample_->is_all || end == std::string_view::npos ? text : text.substr(0, end + 1);
}

std::optional<Trial> AdviceContext::trial(const std::optional<CommandLine>& command) const {
  const std::optional<std::string_view> text = sample();
  if (!command || !text || planned_.runs_programs) return std::nullopt;
  const std::unique_ptr<Plan> plan = plan_trial(*command);
  if (!plan) return std::nullopt;
  constexpr size_t kLargestOutput = 16 * InputSample::kLargest;
  Job& job = plan->job;
  job.input.max_record = kLargestOutput;
  job.input.encoding = job.output.encoding = std::nullopt;
  job.output.content = OutputOptions::Content::kRecords;
  job.output.lists_files = false;
  if (job.mode == Mode::kList) job.mode = Mode::kStream;
  if (job.mode == Mode::kConfirm) job.mode = Mode::kInPlace;
  job.status.summary = true;
  job.threads = 1;
  Buffer output(kLargestOutput);
  try {
    TextSource source(*text);
    Listener silent;
    const Outcome outcome = run_source(
        job, source, [&](std::string_view bytes) { output.append(bytes); }, silent);
    return Trial{output.str(), outcome.had_effect(job.steps)};
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool AdviceContext::matters(const CommandEditor& fix) const {
  const std::optional<Trial> corrected = trial(fix.line());
  const std::optional<Trial> given = corrected ? trial(line()) : std::nullopt;
  return given && given->output != corrected->output;
}

}  // namespace tstr::advice
