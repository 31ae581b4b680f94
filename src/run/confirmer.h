// Shows each change on the terminal, and asks the user whether to make it.
#pragma once

#include "files/line_match.h"
#include "io/reader.h"
#include "run/chain_runner.h"
#include "system/file.h"

namespace tstr {

class Confirmer {
 public:
  /// Fails if there is no terminal.
  explicit Confirmer(const Job& job);

  /// Writes the file's text, with the changes that are wanted.
  Outcome run(Reader& reader, const std::string& path, const Destination& output,
              Listener& listener);

  bool has_quit() const { return for_the_rest_ == false; }

 private:
  bool is_wanted(const Place& place, Lines removed, Lines added);
  std::optional<std::string> read_answer() const;

  const Job& job_;
  File terminal_;
  Display display_;
  std::optional<bool> for_the_rest_;
};

}  // namespace tstr
