// Running the real programs, in a directory of the test's own.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

namespace tstr::testing {

const std::filesystem::path kSourceDir = TSTR_SOURCE_DIR;
const std::filesystem::path kBinaryDir = TSTR_BINARY_DIR;

std::string read_file(const std::filesystem::path& path);

struct Ran {
  int status;  ///< 128 and the signal, if one ended it.
  std::string out;
  std::string err;
};

class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::filesystem::path path(const std::string& name = "") const { return root_ / "work" / name; }
  void write(const std::string& name, std::string_view content) const;
  std::string read(const std::string& name) const { return read_file(path(name)); }
  /// The names in it, sorted.
  std::vector<std::string> names() const;

  /// The built programs come first on the PATH.
  pid_t start(std::vector<std::string> arguments, std::string_view input = "") const;
  Ran finish(pid_t child) const;
  Ran run(std::vector<std::string> arguments, std::string_view input = "") const {
    return finish(start(std::move(arguments), input));
  }
  Ran sh(const std::string& script, std::string_view input = "") const {
    return run({"sh", "-c", script}, input);
  }

 private:
  std::filesystem::path root_;
};

}  // namespace tstr::testing
