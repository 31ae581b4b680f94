// Makes the steps that apply an edit, a test or a one-to-many operation to each record.
#pragma once

#include <memory>
#include <vector>

#include "pipeline/outcome_tracker.h"

namespace tstr {

/// What a step needs to know about its run.
struct StepContext {
  std::string_view name;
  Ending terminator;
  size_t max_record;
  OutcomeTracker& tracker;
  bool shows_lines;
  std::vector<InputWarning>& warnings;
};

/// If set, `may_stop` says whether the run may end once the edit would drop all later records.
std::unique_ptr<Step> make_edit_step(const Edit& edit, const StepContext& context, RecordSink& next,
                                     std::function<bool()> may_stop);
/// If `source_row` is set and empty, it holds each record while that is being worked on.
std::unique_ptr<Step> make_one_to_many_step(const OneToMany& one_to_many,
                                            const StepContext& context, RecordSink& next,
                                            std::string_view* source_row);

/// Passes records on, and keeps the number of each in `layout`.
std::unique_ptr<Step> make_counting_step(Layout& layout, RecordSink& next);

/// Where a router sends records. Null drops them.
struct Routes {
  RecordSink* chosen;
  RecordSink* others;
};

/// Sends each record along one of the routes, depending on whether it passes the test.
std::unique_ptr<Step> make_router(const Test& test, const StepContext& context, Routes routes);

/// Replaces every record by `text`.
std::unique_ptr<Step> make_constant_step(std::string_view text, const StepContext& context,
                                         RecordSink& next);

/// Calls `action`, and gives an Error from it the step's name and the line.
auto at_line(std::string_view name, size_t line, auto action) {
  try {
    return action();
  } catch (const Error& error) {
    throw RecordError(error, line, name);
  }
}

}  // namespace tstr
