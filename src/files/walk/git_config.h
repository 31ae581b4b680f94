// Parses git's configuration files, whose syntax is described in git-config(1).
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

/// Returns the settings in order. Lines that git would reject are skipped.
std::vector<GitSetting> parse_git_config(std::string_view text);

}  // namespace tstr
