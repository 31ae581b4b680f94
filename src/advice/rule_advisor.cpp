#include "advice/rule_advisor.h"

#include <memory>

#include "advice/corrections.h"
#include "advice/exp_text.h"
#include "advice/rule.h"
#include "advice/suggestions.h"

namespace tstr {
namespace advice {
namespace {

/// Calls `visit(rule, step)` for every step and every rule, until it returns false.
void for_each_rule(const PlannedCommand& planned, auto visit) {
  for (size_t step = 0; step < planned.facts.size(); ++step) {
    for (const auto rules :
         {switch_rules, operation_rules, line_end_rules, exp_rules, subspec_rules, field_rules,
          format_rules, number_rules, unicode_rules, pattern_file_rules}) {
      for (const Rule& rule : rules()) {
        if (!visit(rule, step)) return;
      }
    }
  }
}

/// Fixes any other mistakes too, so that the suggested command does not get a warning of its own.
CommandLine corrected_further(CommandLine line, const InputSample* input_sample) {
  constexpr size_t kMostCorrections = 8;
  std::optional<CommandLine> next = line;
  for (size_t round = 0; next && round < kMostCorrections; ++round) {
    const std::unique_ptr<Plan> plan = plan_trial(*next);
    if (!plan) break;
    line = *std::exchange(next, std::nullopt);
    const PlannedCommand planned(line, *plan);
    for_each_rule(planned, [&](const Rule& rule, size_t step) {
      if (MaybeFinding finding =
              rule.level == Level::kHint ? std::nullopt : rule.check({planned, step, input_sample}))
        next = std::move(finding->corrected);
      return !next;
    });
  }
  return line;
}

std::string with_correction(const Finding& finding, const InputSample* input_sample = nullptr) {
  constexpr size_t kLongestCommand = 2000;
  const auto& [cause, corrected] = finding;
  if (!corrected || command_text(*corrected).size() > kLongestCommand) return cause;
  return cat(cause, ". Write: ", command_text(corrected_further(*corrected, input_sample)));
}

Plan plan_or_advise(const CommandLine& line, Listener& listener) {
  try {
    return plan_job(line, listener);
  } catch (const Error&) {
    const MaybeFinding finding = sed_command_as_exp(line);
    if (!finding) throw;
    fail(with_correction(*finding));
  }
}

/// With -raw, finds the first step that seems to search for non-ASCII bytes.
std::optional<size_t> find_step_seeking_bytes(const CommandLine& line, const Plan& plan) {
  if (!plan.job.input.raw || plan.job.input.encoding) return std::nullopt;
  for (size_t step = 0; step < line.calls.size(); ++step) {
    const Call& call = line.calls[step];
    const std::vector<StepFacts::Exp>& patterns = plan.facts[step].patterns;
    const auto has_escape = [](const StepFacts::Exp& exp) {
      return mentions_high_byte(exp.regex.text());
    };
    const bool has_mapping = call.operation->usage.operands == "MAPPING" && !call.operands.empty();
    if (has_mapping ? mentions_high_byte(call.operands[0])
                    : !call.switches.has("literal") &&
                          std::any_of(patterns.begin(), patterns.end(), has_escape))
      return step;
  }
  return std::nullopt;
}

class RuleAdvisor final : public Advisor {
 public:
  RuleAdvisor(const CommandLine& line, Plan& plan)
      : step_seeking_bytes_(find_step_seeking_bytes(line, plan)),
        edits_files_(plan.job.edits_files()),
        planned_(line, plan) {}

  /// Applies the rules that need no input, and notes which of the others might apply.
  void check_command_line(bool is_in_place, bool gives_hints, Listener& listener) {
    // The first correction will include the others, so every warning suggests the same command.
    std::optional<CommandLine> first_correction;
    for_each_rule(planned_, [&](const Rule& rule, size_t step) {
      if (rule.level == Level::kHint && !gives_hints) return true;
      const AdviceContext context(planned_, step, nullptr);
      MaybeFinding finding = rule.check(context);
      if (finding && finding->corrected && rule.level != Level::kHint) {
        if (!first_correction) first_correction = finding->corrected;
        finding->corrected = first_correction;
      }
      if (!finding) {
        if (context.was_sample_asked()) rules_needing_sample_.emplace_back(step, &rule);
      } else if (rule.level == Level::kHint) {
        hints_.emplace_back(step, std::move(*finding));
      } else if (rule.level == Level::kSerious && is_in_place) {
        finding->cause += ". No file was changed (add -no-warn to run the command as it is)";
        throw UsageError(std::string(name_of(step)), with_correction(*finding));
      } else {
        listener.warn_once({name_of(step)}, with_correction(*finding));
        has_warning_ |= rule.level == Level::kWarning;
      }
      return true;
    });
  }

  std::optional<size_t> step_seeking_bytes() const override { return step_seeking_bytes_; }
  bool has_warning() const override { return has_warning_; }
  bool checks_samples() const override { return !rules_needing_sample_.empty(); }
  bool has_hints() const override { return !hints_.empty(); }

  /// Returns only the first warning, because its correction includes the others.
  std::optional<Advice> check_sample(const InputSample& input_sample) const override {
    for (const auto& [step, rule] : rules_needing_sample_) {
      if (const MaybeFinding finding = rule->check({planned_, step, &input_sample}))
        return Advice{name_of(step), with_correction(*finding, &input_sample)};
    }
    return std::nullopt;
  }

  std::optional<Advice> hint(const InputSample& input_sample) const override {
    for (const auto& [step, finding] : hints_) {
      const std::optional<Trial> trial =
          AdviceContext(planned_, step, &input_sample).trial(finding.corrected);
      if (trial && trial->had_effect)
        return Advice{name_of(step), with_correction(finding, &input_sample)};
    }
    return std::nullopt;
  }

  Advice on_input_warning(const InputWarning& warning) const override {
    Finding finding(warning.message.text_with(suggestion_for));
    finding.corrected = corrected_command(warning, planned_.line);
    return {name_of(warning.step), with_correction(finding)};
  }

  Advice on_compressed(std::string_view format) const override {
    const std::string cause = cat("this input is compressed with ", format,
                                  ", so tstr sees compressed bytes instead of text");
    if (edits_files_)
      return {name_of(0), cat(cause, "; decompress it with ", format, " -d before editing it")};
    const CommandEditor fix = CommandEditor(planned_.line, 0).add("decompress");
    return {name_of(0), with_correction({cause, fix})};
  }

 private:
  std::string_view name_of(size_t step) const {
    return planned_.line.calls[step].operation->usage.name;
  }

  std::optional<size_t> step_seeking_bytes_;
  bool edits_files_;
  bool has_warning_ = false;
  PlannedCommand planned_;
  std::vector<std::pair<size_t, const Rule*>> rules_needing_sample_;
  std::vector<std::pair<size_t, Finding>> hints_;
};

}  // namespace
}  // namespace advice

Job advised_job(const CommandLine& line, Listener& listener) {
  Plan plan = advice::plan_or_advise(line, listener);
  Job& job = plan.job;
  if (!job.status.warns) return std::move(job);
  const auto advisor = std::make_shared<advice::RuleAdvisor>(line, plan);
  advisor->check_command_line(job.is_in_place(), job.gives_hints(listener), listener);
  job.advisor = advisor;
  return std::move(job);
}

}  // namespace tstr
