// The interface of one step of a running chain. It receives records, and pushes its results to the
// next step.
#pragma once

#include "text/record.h"

namespace tstr {

class Step : public RecordSink {
 public:
  // These are called on each step in the order of the chain.
  virtual void end_input() {}
  virtual void finish() {}
};

/// Thrown when no further input can change the result. It is thrown at the record that decides
/// this, so the result does not depend on where the blocks were cut.
struct Stop {
  const Step* last_done;  ///< The steps after it must still finish. If null, none do.
  size_t line;            ///< The last line of the input that was used.
};

}  // namespace tstr
