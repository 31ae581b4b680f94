// The steps that add lines to an input: `put` and `ensure`.
#pragma once

#include <memory>

#include "pipeline/line_router.h"

namespace tstr {

/// Added lines get the same line end as their neighbors. A last line that has none gets one only if
/// something is added after it.
class AddingStep : public Step {
 public:
  AddingStep(const Placement& placement, const StepContext& context, RecordSink& next)
      : placement_(placement), context_(context), next_(next), ending_(context.terminator) {}

  virtual void note_header(const Record& header) { see(header); }
  /// Called for each record of the input, before anything is written for it.
  virtual void see(const Record& record);
  void end_input() override;

 protected:
  /// Adds any lines that belong at the end of an input, and prepares for the next input.
  virtual void finish_input() = 0;

  /// Moves a final CR from the text of the record to its ending.
  Record as_line(const Record& record) const;
  void pass(const Record& record);
  void pass(const Block& block);
  void add_line(std::string_view text) { pass(Record{text, ending_, line_}); }
  void add_text();
  void note_changes(size_t count) const { context_.tracker.note_changes(count, line_); }

  /// Makes `router` route its last records, and fails if a range of it lacks its closing line.
  void close(LineRouter& router) const;
  [[noreturn]] void refuse(const Message& cause) const {
    throw RecordError(cause, 0, context_.name);
  }

  const Placement& placement() const { return placement_; }
  const StepContext& context() const { return context_; }

 private:
  void release(Ending ending);

  const Placement& placement_;
  StepContext context_;
  RecordSink& next_;
  Ending ending_;
  size_t line_ = 0;
  std::optional<std::pair<std::string, size_t>> unended_;  // Its text and its line.
};

/// If `put` `needs_markers`, a range between two patterns that never opens is an error.
std::unique_ptr<AddingStep> make_adding_step(const Placement& placement, bool needs_markers,
                                             const StepContext& context, RecordSink& next);

// make_adding_step() chooses among these, and combines them.

using MakeInnerStep = std::function<std::unique_ptr<AddingStep>(RecordSink& next)>;
std::unique_ptr<AddingStep> make_section_step(const Placement& placement,
                                              const MakeInnerStep& make_inner,
                                              const StepContext& context, RecordSink& next);
/// `ensure` is the step that adds the block if its markers are missing.
std::unique_ptr<AddingStep> make_block_step(const Placement& placement,
                                            std::unique_ptr<AddingStep> ensure,
                                            const StepContext& context);
std::unique_ptr<AddingStep> make_put_step(const Placement& placement, bool needs_markers,
                                          const StepContext& context, RecordSink& next);
std::unique_ptr<AddingStep> make_ensure_step(const Placement& placement, const StepContext& context,
                                             RecordSink& next);

}  // namespace tstr
