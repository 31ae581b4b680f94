// The entry points of the awk layer, which compile a program and run it.
#pragma once

#include "awk/compiler/bytecode.h"
#include "awk/options.h"
#include "system/file.h"

namespace tstr::awk {

constexpr int kInvalidProgram = 1;
constexpr int kFatalError = 2;

/// An error while the program runs. Its offset is SIZE_MAX if no part of the program caused it.
class RuntimeError : public ScriptError {
 public:
  RuntimeError(const Message& cause, size_t offset, std::string input_place)
      : ScriptError(cause, offset), input_place_(std::move(input_place)) {}

  /// Text such as "line 3 of data.txt". It is empty if no record was being read.
  const std::string& input_place() const { return input_place_; }

 private:
  std::string input_place_;
};

/// Adds the text of the program to `script`, to which the offset of any ScriptError refers.
Program compile(const Options& options, ScriptText& script, Listener& listener);

/// Returns the exit status. An error in the program's code is thrown as a RuntimeError. Whatever
/// was printed before it has then been written.
int run(const Program& program, const Options& options, const File& standard_output,
        Listener& listener);

}  // namespace tstr::awk
