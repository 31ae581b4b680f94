// Everything that a rule (see rule.h) can examine: one step of the user's command and, once an
// input is open, a sample from the start of it. A rule can also try out a command on the sample.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "advice/command_editor.h"
#include "command/job_builder.h"

namespace tstr::advice {

/// A command, and what planning it brought to light.
struct PlannedCommand {
  PlannedCommand(CommandLine command, Plan& plan);

  CommandLine line;
  std::vector<StepFacts> facts;
  InputOptions input;
  size_t first_edit = 0;  ///< The steps before it only let records through.
  bool runs_programs;
};

/// The job of a command that is only tried out. Null if it is refused, or if making it would
/// read a -table again, which may be a pipe.
std::unique_ptr<Plan> plan_trial(const CommandLine& line);

struct Trial {
  std::string output;
  bool had_effect;
};

class AdviceContext {
 public:
  AdviceContext(const PlannedCommand& planned, size_t step, const InputSample* input_sample)
      : planned_(planned), step_(step), input_sample_(input_sample) {}

  const CommandLine& line() const { return planned_.line; }
  size_t step() const { return step_; }
  const Call& call() const { return line().calls[step_]; }
  const StepFacts& facts() const { return planned_.facts[step_]; }
  const InputOptions& options() const { return planned_.input; }
  /// Whether the operation is one of these, which have spaces between them.
  bool is(std::string_view names) const;
  /// Whether the step or the run has this switch.
  bool has(std::string_view name) const {
    return call().switches.has(name) || line().run_switches.has(name);
  }
  /// Whether its result takes the place of an input, or shows how it would.
  bool edits_files() const;
  /// Whether its subjects are as the input has them.
  bool sees_input() const { return step_ <= planned_.first_edit; }
  CommandEditor edit_command() const { return {line(), step_}; }
  /// With -perl, and the step's EXPs and SUBSPEC spelled for that.
  CommandEditor as_perl() const;

  /// The whole lines of the opening. While there is no input yet it is null, and a rule that has
  /// asked is tried again on each input; so a rule asks only once the words look suspect.
  std::optional<std::string_view> sample() const;
  bool was_sample_asked() const { return was_sample_asked_; }
  /// For use once there is a sample.
  const InputSample& input_sample() const { return *input_sample_; }

  /// What a command makes of the sample. Nothing if it fails, or cannot be tried without harm.
  std::optional<Trial> trial(const std::optional<CommandLine>& command) const;
  /// Whether the fix changes the output for the sample.
  bool matters(const CommandEditor& fix) const;

 private:
  const PlannedCommand& planned_;
  size_t step_;
  const InputSample* input_sample_;
  mutable bool was_sample_asked_ = false;
};

}  // namespace tstr::advice
