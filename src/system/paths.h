// Follows paths through symbolic links, identifies the file that one names, and lists directories.
#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "system/file.h"

namespace tstr {

/// The path that `path` leads to through symbolic links, whether or not a file is there.
std::string follow_links(std::string path);

/// The directory that holds the last name of `path`.
std::string directory_of(const std::string& path);

/// A name in a directory. Unlike an inode, it stays the same when the file is replaced, and differs
/// between hard links.
using DirectoryEntry = std::tuple<dev_t, ino_t, std::string>;
DirectoryEntry entry_of(const std::string& path);

/// Opens `path` for writing if it is a device, a pipe or an open descriptor, which cannot be
/// replaced. Otherwise returns a File that is not open.
File open_if_stream(const std::string& path);

struct DirectoryItem {
  enum class Type : uint8_t { kFile, kDirectory, kOther };

  std::string name;
  Type type;  ///< A symbolic link is kOther.
};

/// Returns the entries sorted bytewise by name. Throws SystemError.
std::vector<DirectoryItem> list_directory(const std::string& path);

bool is_directory(const std::string& path);

}  // namespace tstr
