#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tstr/error.h"

namespace tstr {

struct Job;

/// A chain of operations, run on text in memory. Threads may share one.
///
///     const tstr::Chain shout({"trim", "then", "toupper"});
///     shout.run("  hello\n") == "HELLO\n"
class Chain {
 public:
  /// `words` are those that follow `tstr` on a command line, with no FILE and no switch about
  /// files. Throws Error.
  explicit Chain(const std::vector<std::string>& words);

  /// The output for `input`, in a new string. Throws Error for a record that it cannot take.
  std::string run(std::string_view input) const;

  /// The same, into a string whose memory is reused. Returns whether the command would exit with 0.
  bool run(std::string_view input, std::string& output) const;

 private:
  std::shared_ptr<const Job> job_;
};

}  // namespace tstr
