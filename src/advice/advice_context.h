// Everything that a rule (see rule.h) can examine: one step of the user's command and, once an
// input is open, a sample from the start of it. A rule can also try out a command on the sample.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "advice/command_editor.h"
#include "command/job_builder.h"

namespace tstr::advice {

/// A command line, with the facts that were collected while its job was built.
struct PlannedCommand {
  PlannedCommand(CommandLine command, Plan& plan);

  CommandLine line;
  std::vector<StepFacts> facts;
  InputOptions input;
  size_t first_edit = 0;  ///< The steps before this one only filter records.
  bool runs_programs;
};

/// Builds the job for a trial run. Returns null if the command is invalid, or if building it would
/// read a file such as a -table again, because that file may be a pipe.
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
  /// Whether the step's operation is one of `names`, which are separated by spaces.
  bool is(std::string_view names) const;
  /// Whether the step or the run has this switch.
  bool has(std::string_view name) const {
    return call().switches.has(name) || line().run_switches.has(name);
  }
  /// Whether the format of the input says where its cells are, so that no separator is needed.
  bool reads_cells() const { return options().table.syntax != TableSyntax::kPlain; }
  /// The LIST of fields that the step uses, if any.
  std::optional<std::string> fields_taken() const;
  bool takes_fields() const { return fields_taken() || facts().computes_with_later_field; }
  /// Whether the command overwrites an input file, or shows a diff of doing so.
  bool overwrites_input() const;
  /// Whether the step sees the text of the input, unchanged by earlier steps.
  bool sees_input() const { return step_ <= planned_.first_edit; }
  CommandEditor edit_command() const { return {line(), step_}; }
  /// The command with -perl added, and the step's patterns and SUBSPEC translated to Perl's syntax.
  CommandEditor as_perl() const;

  /// The complete lines at the start of the input, or nothing if no input is open yet. A rule that
  /// calls this is run again for each input, so call it only if the command already looks
  /// suspicious.
  std::optional<std::string_view> sample() const;
  bool was_sample_asked() const { return was_sample_asked_; }
  /// Call this only after sample() has returned a value.
  const InputSample& input_sample() const { return *input_sample_; }

  /// Runs a command on the sample. Returns nothing if it fails or could have side effects.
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
