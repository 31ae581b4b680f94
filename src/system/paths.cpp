#include "system/paths.h"

#include <fcntl.h>
#include <unistd.h>

#include <dirent.h>
#include <algorithm>
#include <cerrno>
#include <charconv>
#include <filesystem>
#include <memory>

#include "system/platform.h"

namespace tstr {
namespace {

/// `path`, and each path that its links lead to in turn.
std::vector<std::string> chain_of_links(std::string path) {
  constexpr size_t kMostLinks = 40;
  std::vector<std::string> chain{std::move(path)};
  for (std::error_code not_a_link; chain.size() <= kMostLinks;) {
    const std::filesystem::path target = std::filesystem::read_symlink(chain.back(), not_a_link);
    if (not_a_link) break;
    chain.push_back(std::filesystem::path(chain.back()).parent_path() / target);
  }
  return chain;
}

std::string last_name_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }

bool lists_own_descriptors(const std::string& directory) {
  // These two are known by name, as /proc may not be mounted.
  if (directory == "/dev/fd/" || directory == "/proc/self/fd/") return true;
  std::error_code error;
  return std::filesystem::equivalent(directory, "/proc/self/fd", error) ||
         std::filesystem::equivalent(directory, "/proc/thread-self/fd", error);
}

std::optional<int> descriptor_named(const std::string& path) {
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  const std::string name = last_name_of(path);
  int descriptor = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
  if (error != std::errc() || *end != '\0' || !lists_own_descriptors(directory_of(path)))
    return std::nullopt;
  return descriptor;
}

DirectoryItem::Type type_of(DIR* directory, const dirent& entry) {
  bool is_file = entry.d_type == DT_REG;
  bool is_directory = entry.d_type == DT_DIR;
  struct stat status {};
  // Some file systems do not report the type. If stat fails too, opening the file will show why.
  if (entry.d_type == DT_UNKNOWN) {
    is_file = fstatat(dirfd(directory), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
              S_ISREG(status.st_mode);
    is_directory = S_ISDIR(status.st_mode);
  }
  return is_file        ? DirectoryItem::Type::kFile
         : is_directory ? DirectoryItem::Type::kDirectory
                        : DirectoryItem::Type::kOther;
}

}  // namespace

std::string follow_links(std::string path) { return chain_of_links(std::move(path)).back(); }

std::string directory_of(const std::string& path) {
  const size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

DirectoryEntry entry_of(const std::string& path) {
  const std::string target = follow_links(path);
  struct stat directory {};
  if (stat(directory_of(target).c_str(), &directory) != 0) return {0, 0, target};
  return {directory.st_dev, directory.st_ino, last_name_of(target)};
}

File open_if_stream(const std::string& path) {
  // Let the kernel decide if the links may be followed, since reading them needs no permission.
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists && (errno == EACCES || errno == ELOOP)) throw SystemError("", errno);
  bool is_stream = exists && !S_ISREG(status.st_mode);
  for (const std::string& step : chain_of_links(path)) {
    // Opened by its name, a descriptor would get an offset of its own, and whatever is next written
    // to the original would overwrite our output.
    if (const std::optional<int> descriptor = descriptor_named(step))
      return File::duplicate(*descriptor);
    is_stream = is_stream || (exists && platform::is_process_directory(directory_of(step)));
  }
  return is_stream ? File::open(path, O_WRONLY | O_APPEND) : File();
}

std::vector<DirectoryItem> list_directory(const std::string& path) {
  constexpr std::string_view kFailure = "cannot read this directory";
  const auto close = [](DIR* opened) { closedir(opened); };
  const std::unique_ptr<DIR, decltype(close)> directory(opendir(path.c_str()));
  if (!directory) throw SystemError(kFailure, errno);
  std::vector<DirectoryItem> items;
  while (true) {
    errno = 0;
    const dirent* const entry = readdir(directory.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..")
      items.push_back({std::string(name), type_of(directory.get(), *entry)});
  }
  if (errno != 0) throw SystemError(kFailure, errno);
  std::sort(items.begin(), items.end(),
            [](const auto& a, const auto& b) { return a.name < b.name; });
  return items;
}

bool is_directory(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace tstr
