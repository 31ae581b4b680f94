// Stores text that will be written later. A large amount goes to a temporary file to save memory.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "system/file.h"

namespace tstr {

class Spool {
 public:
  void append(std::string_view text);
  /// Passes all the text to `write`, in pieces, and leaves the spool empty.
  void drain(const std::function<void(std::string_view text)>& write);

 private:
  File file_;
  bool has_tried_file_ = false;
  std::string newest_;  // This comes after what is in the file.
};

}  // namespace tstr
