// Finds the distinct files that a list of paths refers to, so that no file is edited twice.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "system/atomic_file.h"

namespace tstr {

struct EditedFile {
  enum class Kind : uint8_t { kRegular, kDirectory, kMissingOrSpecial };

  /// Has several entries if hard links were named. Other paths to the same link are left out.
  std::vector<std::string> names;
  Kind kind = Kind::kRegular;
  std::string problem;  ///< Why it cannot be edited, unless it is a regular file.
  size_t size = 0;
};

/// Returns each file once, in the order in which they were first named.
std::vector<EditedFile> distinct_files(std::span<const std::string> paths);

struct BackupConflict {
  std::string path;
  std::string problem;
};

/// Finds the files whose backup would overwrite one of the files that are being edited.
std::vector<BackupConflict> find_backup_conflicts(std::span<const EditedFile> files,
                                                  const BackupName& backup_name);

}  // namespace tstr
