#pragma once

#include <stdexcept>

namespace tstr {

/// The exception for bad input. Its message gives the cause and, where possible, a fix.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tstr
