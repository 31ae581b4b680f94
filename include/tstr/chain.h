#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tstr/error.h"

namespace tstr {

struct Job;

/// Runs a chain of operations on text in memory. Several threads can share one Chain.
///
///     const tstr::Chain shout({"trim", "then", "toupper"});
///     shout.run("  hello\n") == "HELLO\n"
class Chain {
 public:
  /// `words` are the arguments that would follow `tstr` on a command line, without file names or
  /// switches that concern files. Throws Error if they are invalid.
  explicit Chain(const std::vector<std::string>& words);

  /// Returns the output for `input`. Throws Error if an operation fails on a record.
  std::string run(std::string_view input) const;

  /// The same, but reuses the memory of `output`. Returns true if the command would exit with 0.
  bool run(std::string_view input, std::string& output) const;

 private:
  std::shared_ptr<const Job> job_;
};

}  // namespace tstr
