// Warns about keys that look the same but are counted apart, because one has é as a single
// character and the other has e followed by a combining mark.
#pragma once

#include "unicode/normalize.h"
#include "util/input_warning.h"
#include "util/key_table.h"

namespace tstr::ops {

class LookalikeKeys {
 public:
  explicit LookalikeKeys(std::vector<InputWarning>& warnings) : warnings_(&warnings) {}

  /// Checks the keys that were added to the table since the last call.
  void check(const KeyTable& keys);

 private:
  bool has_lookalike(std::string_view key, const KeyTable& keys);

  std::vector<InputWarning>* warnings_;  // Null once there has been a warning.
  size_t checked_ = 0;
  Normalize compose_;
  KeyTable composed_keys_;  // The NFC form of each key that is in another form.
  Buffer composed_;
};

}  // namespace tstr::ops
