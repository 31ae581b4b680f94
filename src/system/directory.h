// What a folder holds.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tstr {

struct FolderItem {
  enum class Type : uint8_t { kFile, kFolder, kOther };

  std::string name;
  Type type;  ///< A symbolic link is kOther.
};

/// In byte order of the names. Throws SystemError.
std::vector<FolderItem> list_folder(const std::string& path);

bool is_folder(const std::string& path);

}  // namespace tstr
