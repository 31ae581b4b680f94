// Decides whether a program's rules can run on several threads, and if so splits them in two.
//
// Each thread runs the *worker's part* on its own chunks. That part has no effect but to print, and
// to note statements for later. Those *deferred* statements are the ones that use state from other
// records, such as n[$1]++. They run one at a time, in the order of the input, on operands that the
// worker has computed. So every sum is added in the same order as on one thread.
//
// If a worker meets an exit or an error, its work on that chunk is dropped, and the chunk is
// *handed back*. The threads stop, and the original program continues from there.
#pragma once

#include <variant>

#include "awk/compiler/bytecode.h"

namespace tstr::awk {

/// The global variables that the rules use. They have the same registers in all three programs.
struct ThreadVariables {
  /// The rules never change these.
  std::vector<size_t> constant;
  /// These are always set before they are used, so each worker has its own.
  std::vector<size_t> temporary;
  /// Only deferred statements use these.
  std::vector<size_t> deferred;
};

struct ThreadPlan {
  Program for_workers;
  Program deferred;
  ThreadVariables variables;
};

/// Returns the reason instead if the rules must run on one thread. It is not thrown, because the
/// first exception in a static program takes several milliseconds.
std::variant<ThreadPlan, ScriptError> plan_threads(const Program& program);

}  // namespace tstr::awk
