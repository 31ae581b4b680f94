// Declares and implements the subcommands of `tarray`, such as `set` and `get`, known as calls.
#pragma once

#include "command/words.h"
#include "tstr/array.h"

namespace tstr::cli {

struct ArrayRequest {
  Array array;
  Words operands;  ///< Those after ARRAY.
  const GivenSwitches& switches;
  /// Written only once the array is closed, so that a slow reader holds up no writer.
  Buffer& output;
};

struct ArrayCall {
  Usage usage;
  /// Returns false for exit status 1.
  bool (*run)(const ArrayRequest& request);
};

const std::vector<ArrayCall>& array_calls();
const ArrayCall& find_array_call(std::string_view name);

/// Those that it declares, and those of every call.
std::vector<Switch> switches_of(const Usage& call);

}  // namespace tstr::cli
