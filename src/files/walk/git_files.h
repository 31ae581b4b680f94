// Reads git's ignore files, and the parts of its configuration that affect what is ignored.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tstr {

struct GitSetting {
  /// Such as core.ignorecase or includeif.gitdir:~/Work/.path. Only a subsection keeps its case.
  std::string key;
  std::optional<std::string> value;  ///< A key on its own has none, and means true.

  bool is_true() const;
};

/// Parses the syntax of git-config(1), keeping the order. Lines that git would reject are skipped.
std::vector<GitSetting> parse_git_config(std::string_view text);

/// Returns a file's text without any byte-order mark, or nothing if it is not a regular file. Fails
/// if the file cannot be read, since the files that it protects would otherwise be edited.
std::string read_rules_file(const std::string& path);

/// The rules that apply to a whole repository.
struct RepositoryRules {
  std::string excludes;  ///< The user's global ignore file, followed by info/exclude.
  bool ignores_case = false;
};

RepositoryRules read_repository_rules(const std::string& top);

}  // namespace tstr
