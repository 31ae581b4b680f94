// Manages the files that a sed script names: those that w and W write, and that r and R read.
#pragma once

#include <map>

#include "sed/input.h"
#include "sed/output.h"

namespace tstr::sed {

class SideFiles {
 public:
  /// Truncates the files that the script writes, unless `is_dry` is set.
  SideFiles(const Script& script, Output& standard_output, const FileSet& printed_to, bool is_dry);

  /// All the files that the run writes to, with their sizes at its start.
  const FileSet& written() const { return written_; }

  Output& output(const std::string& path) { return outputs_.at(path); }
  /// A file that cannot be read counts as empty.
  void copy(const std::string& path, Output& to);
  /// The next line of a file, with its terminator.
  std::optional<std::string> next_line(const std::string& path);
  void rewind() { inputs_.clear(); }
  void flush();
  void close();

 private:
  struct OpenFile {
    std::string path;
    std::optional<Input> input;
  };

  const Dialect& dialect_;
  const FileSet& printed_to_;
  FileSet written_;
  std::map<std::string, File> files_;
  std::map<std::string, Output> outputs_;
  std::map<std::string, OpenFile> inputs_;
};

}  // namespace tstr::sed
