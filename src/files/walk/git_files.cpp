#include "files/walk/git_files.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "files/walk/path_patterns.h"
#include "system/file.h"
#include "unicode/letter_case.h"
#include "util/message.h"
#include "util/utf8.h"

namespace tstr {
namespace {

using Path = std::filesystem::path;

std::string variable(const char* name, const std::string& otherwise = "") {
  const char* const value = std::getenv(name);
  return value == nullptr || *value == '\0' ? otherwise : value;
}

std::string first_line(const std::string& text) {
  return text.substr(0, text.find_first_of("\r\n"));
}

std::string with_home(const std::string& path) {
  return path.starts_with("~/") ? variable("HOME") + path.substr(1) : path;
}

Path resolved(const Path& path) {
  std::error_code error;
  return std::filesystem::weakly_canonical(path, error);
}

/// Matches as the conditions of includeIf do, where a final slash stands for everything below it.
bool matches_condition(std::string_view pattern, const Path& path, bool ignores_case) {
  PathPatterns patterns(ignores_case);
  patterns.add(
      cat(pattern.starts_with('/') ? "" : "/", pattern, pattern.ends_with('/') ? "**" : ""));
  const Path relative = path.relative_path();
  const std::vector<std::string> parts(relative.begin(), relative.end());
  const std::vector<std::string_view> names(parts.begin(), parts.end());
  return !names.empty() && patterns.last_match(names, true);
}

/// In a linked work tree or a submodule, .git is a file that names the real directory.
Path git_directory(const Path& top) {
  constexpr std::string_view kLink = "gitdir: ";
  const std::string link = first_line(read_rules_file(top / ".git"));
  return top / (link.starts_with(kLink) ? link.substr(kLink.size()) : ".git");
}

/// Collects the settings that affect a walk, from all of git's sources in git's order.
class Configuration {
 public:
  explicit Configuration(const Path& top)
      : top_(top),
        own_(git_directory(top)),
        common_(own_ / first_line(read_rules_file(own_ / "commondir"))) {
    const Path home = variable("HOME");
    const Path settings = Path(variable("XDG_CONFIG_HOME", home / ".config")) / "git";
    excludes_file_ = settings / "ignore";
    if (!GitSetting{{}, variable("GIT_CONFIG_NOSYSTEM")}.is_true())
      read(variable("GIT_CONFIG_SYSTEM", "/etc/gitconfig"), 0);
    read(variable("GIT_CONFIG_GLOBAL", settings / "config"), 0);
    read(variable("GIT_CONFIG_GLOBAL", home / ".gitconfig"), 0);
    read(common_ / "config", 0);
    if (has_worktree_config_) read(own_ / "config.worktree", 0);
    read_environment();
  }

  RepositoryRules rules() const {
    return {cat(read_rules_file(top_ / excludes_file_), '\n',
                read_rules_file(common_ / "info/exclude")),
            ignores_case_};
  }

 private:
  void read(const Path& file, size_t depth) {
    // Git allows this depth. Files that include each other more than once would still never end.
    constexpr size_t kDeepest = 10;
    constexpr size_t kMostFiles = 1000;
    if (depth > kDeepest || ++files_read_ > kMostFiles || access(file.c_str(), R_OK) != 0) return;
    for (const GitSetting& setting : parse_git_config(read_rules_file(file)))
      apply(setting, file.parent_path(), depth);
  }

  void read_environment() {
    const size_t count = std::strtoul(variable("GIT_CONFIG_COUNT").c_str(), nullptr, 10);
    for (size_t i = 0; i < count; ++i) {
      const std::string key = variable(cat("GIT_CONFIG_KEY_", i).c_str());
      if (key.empty()) return;
      apply({key, variable(cat("GIT_CONFIG_VALUE_", i).c_str())}, {}, 0);
    }
  }

  void apply(const GitSetting& setting, const Path& directory, size_t depth) {
    constexpr std::string_view kConditional = "includeif.";
    constexpr std::string_view kPath = ".path";
    const std::string key = fold(setting.key, Folding::kUnicode);
    const std::string path = with_home(setting.value.value_or(""));
    if (key == "core.excludesfile") excludes_file_ = path;
    if (key == "core.ignorecase") ignores_case_ = setting.is_true();
    if (key == "extensions.worktreeconfig") has_worktree_config_ = setting.is_true();
    const bool is_conditional = key.starts_with(kConditional) && key.ends_with(kPath);
    const auto condition = [&] {
      return setting.key.substr(0, setting.key.rfind('.')).erase(0, kConditional.size());
    };
    if (key == "include.path" || (is_conditional && holds(condition(), directory)))
      read(directory / path, depth + 1);
  }

  /// `directory` is that of the file in which the condition is written.
  bool holds(const std::string& condition, const Path& directory) const {
    const std::string kind = condition.substr(0, condition.find(':') + 1);
    std::string pattern = condition.substr(kind.size());
    if (kind == "onbranch:") {
      constexpr std::string_view kBranch = "ref: refs/heads/";
      const std::string head = first_line(read_rules_file(own_ / "HEAD"));
      return head.starts_with(kBranch) &&
             matches_condition(pattern, head.substr(kBranch.size()), false);
    }
    if (kind != "gitdir:" && kind != "gitdir/i:") return false;
    if (pattern.starts_with("~/") || pattern.starts_with("./"))
      pattern.replace(0, 1, resolved(pattern[0] == '~' ? Path(variable("HOME")) : directory));
    if (!pattern.starts_with('/')) pattern.insert(0, "**/");
    return matches_condition(pattern, resolved(own_), kind == "gitdir/i:");
  }

  Path top_;
  Path own_;     // The git directory of this work tree.
  Path common_;  // The one that all work trees share.
  Path excludes_file_;
  bool ignores_case_ = false;
  bool has_worktree_config_ = false;
  size_t files_read_ = 0;
};

}  // namespace

std::string read_rules_file(const std::string& path) {
  constexpr off_t kLargest = off_t{8} << 20;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  try {
    if (status.st_size > kLargest) fail("the file is larger than ", kLargest >> 20, " MiB");
    std::string text(static_cast<size_t>(status.st_size), '\0');
    text.resize(File::open(path, O_RDONLY).read_at(0, text));
    return text.starts_with(utf8::kByteOrderMark) ? text.substr(utf8::kByteOrderMark.size()) : text;
  } catch (const Error& error) {
    fail("skipped because ", printable(path), " cannot be read: ", error,
         Problem::kUnreadableIgnoreRules);
  }
}

RepositoryRules read_repository_rules(const std::string& top) { return Configuration(top).rules(); }

}  // namespace tstr
