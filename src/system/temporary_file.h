// Temporary files, which are removed when the process ends unless they were renamed into place.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "system/file.h"

namespace tstr {

/// Call this before exiting without unwinding. No temporary file can be created afterward.
void remove_temporary_files();

bool is_temporary_name(std::string_view name);

/// TMPDIR, or else /tmp, with a slash at the end.
std::string temporary_directory();

/// Creates a file in that directory which disappears when it is closed. Throws SystemError.
File create_unnamed_file();

/// A file in the same directory as the target that it will replace. Until it does, it is removed by
/// the destructor, and by any catchable signal that ends the process.
class TemporaryFile {
 public:
  /// `create(path)` makes the file, and fails if the name is taken.
  TemporaryFile(std::string target, const std::function<void(const std::string& path)>& create);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  const std::string& target() const { return target_; }
  const std::string& path() const { return path_; }
  void replace_target();
  /// Prevents the file from being removed.
  void keep();

 private:
  std::string target_;
  std::string path_;
  bool exists_ = true;
};

}  // namespace tstr
