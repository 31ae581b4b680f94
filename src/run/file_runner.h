// Runs a chain separately on each of many files. A chain that remembers nothing is reused, because
// building its automata takes longer than reading most files.
#pragma once

#include "run/chain_runner.h"

namespace tstr {

class FileRunner {
 public:
  /// `is_one_of_several` if other threads have runners too.
  FileRunner(const Job& job, bool is_one_of_several)
      : job_(job), is_one_of_several_(is_one_of_several) {}

  Outcome run(Reader& reader, std::string_view name, const Encoding& target,
              const Destination& output, Listener& listener);

  /// The line end that the last file lacked, which has to come before any further output.
  const std::string& missing_terminator() const { return missing_terminator_; }

 private:
  const Job& job_;
  bool is_one_of_several_;
  std::unique_ptr<ChainRunner> kept_;
  std::string missing_terminator_;
};

}  // namespace tstr
