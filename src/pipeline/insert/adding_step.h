// The steps that add lines to an input: `put` and `ensure`.
#pragma once

#include <memory>

#include "pipeline/line_router.h"

namespace tstr {

/// Keeps the line ends right: added lines take that of their neighbors, and a last line that has
/// none gets one only if something follows it.
class AddingStep : public Step {
 public:
  AddingStep(const Placement& placement, const StepContext& context, RecordSink& next)
      : placement_(placement), context_(context), next_(next), ending_(context.terminator) {}

  virtual void note_header(const Record& header) { see(header); }
  void end_input() final;

 protected:
  /// Adds what is due at the end of an input, and makes ready for the next.
  virtual void finish_input() = 0;

  /// For each record of the input, before anything is written for it.
  void see(const Record& record);
  /// With all of its line end in its ending.
  Record as_line(const Record& record) const;
  void pass(const Record& record);
  void pass(const Block& block);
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

/// If it `needs_markers`, a range between two patterns that never opens is an error.
std::unique_ptr<AddingStep> make_put_step(const Placement& placement, bool needs_markers,
                                          const StepContext& context, RecordSink& next);
std::unique_ptr<AddingStep> make_ensure_step(const Placement& placement, const StepContext& context,
                                             RecordSink& next);

}  // namespace tstr
