// Reads git's ignore files, and the parts of its configuration that affect what is ignored.
#pragma once

#include <string>

namespace tstr {

/// Without a byte-order mark, and empty if it is no regular file. Fails if it is one that cannot be
/// read, since what it protects would otherwise be edited.
std::string read_rules_file(const std::string& path);

/// The rules that apply to a whole repository.
struct RepositoryRules {
  std::string excludes;  ///< The user's global ignore file, followed by info/exclude.
  bool ignores_case = false;
};

RepositoryRules read_repository_rules(const std::string& top);

}  // namespace tstr
