// One link of a running chain, through which records are pushed to the next.
#pragma once

#include "text/record.h"

namespace tstr {

class Step : public RecordSink {
 public:
  // These reach each step in the order of the chain.
  virtual void end_input() {}
  virtual void finish() {}
};

/// Thrown when no further input can change the result. Unwinding from the very record that settles
/// it keeps the result the same wherever the blocks were cut.
struct Stop {
  const Step* last_done;  ///< Later steps must still finish. If null, none need.
  size_t line;            ///< Of the input: the last that was used.
};

}  // namespace tstr
