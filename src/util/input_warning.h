// A warning that is discovered only when a command runs on its input. It has the same effect as one
// about the command itself: an in-place edit keeps the original, and a recursive edit is refused.
#pragma once

#include "util/message.h"

namespace tstr {

struct InputWarning {
  Message message;  ///< It names one Problem.
  size_t line = 0;
  size_t step = 0;
  bool is_hint = false;  ///< A hint is shown only at the end of a run that had no effect.

  Problem problem() const { return message.slots().front().problem; }
};

}  // namespace tstr
