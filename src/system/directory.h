// Lists the entries of a directory, and tests whether a path is a directory.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tstr {

struct DirectoryItem {
  enum class Type : uint8_t { kFile, kDirectory, kOther };

  std::string name;
  Type type;  ///< A symbolic link is kOther.
};

/// Returns the entries sorted bytewise by name. Throws SystemError.
std::vector<DirectoryItem> list_directory(const std::string& path);

bool is_directory(const std::string& path);

}  // namespace tstr
