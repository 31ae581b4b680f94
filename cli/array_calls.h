// Declares and implements the subcommands of `tarray`, such as `set` and `get`, known as calls.
#pragma once

#include "command/words.h"
#include "tstr/array.h"

namespace tstr::cli {

struct ArrayRequest {
  Array array;
  Words operands;  ///< The operands after ARRAY.
  const GivenSwitches& switches;
  /// This is printed after the array is closed, so that a slow reader cannot block other writers.
  Buffer& output;
};

struct ArrayCall {
  Usage usage;
  /// Returns false for exit status 1.
  bool (*run)(const ArrayRequest& request);
};

const std::vector<ArrayCall>& array_calls();
const ArrayCall& find_array_call(std::string_view name);

/// The switches that the call declares, plus -no-warn.
std::vector<Switch> switches_of(const Usage& call);

/// A warning for a call that is valid but probably a mistake. `words` start with ARRAY.
std::optional<std::string> warning_for_call(const Usage& usage, const GivenSwitches& switches,
                                            Words words);

}  // namespace tstr::cli
