#pragma once

#include <stdexcept>

namespace tstr {

/// What the library throws for bad input. The message names the cause and, where it can, the mend.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tstr
