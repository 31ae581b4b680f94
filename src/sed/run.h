// Runs a sed script on its input files, and prints the result, edits in place or shows a diff.
#pragma once

#include "io/reporter.h"
#include "sed/script.h"
#include "system/file_set.h"

namespace tstr::sed {

constexpr int kBadUsage = 1;
constexpr int kUnreadableInput = 2;
constexpr int kFailure = 4;

struct Options {
  std::vector<std::string> files;
  FileSet printed_to;  ///< The file that standard output goes to.
  bool separate = false;
  bool unbuffered = false;
  bool in_place = false;
  bool diff = false;
  bool stops_at_missing_file = false;  ///< GNU sed does this with --follow-symlinks.
  bool color = false;
  std::string backup;  ///< A suffix, or a name in which * stands for the file's.
  size_t line_width = 70;
  size_t threads = 0;  ///< 0 chooses the number automatically.
};

/// Returns the exit status. It reports the inputs that it cannot read, and throws other errors.
int run(const Script& script, const Options& options, const File& standard_output,
        Reporter& reporter);

}  // namespace tstr::sed
