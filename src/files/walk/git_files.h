// The files that say what git ignores.
#pragma once

#include <string>
#include <string_view>

namespace tstr {

/// Without a byte-order mark, and empty if it is no regular file. Fails if it is one that cannot be
/// read, since what it protects would otherwise be edited.
std::string read_rules_file(const std::string& path);

/// What holds for all of the repository at `top`: the user's global file, and then info/exclude.
std::string repository_excludes(const std::string& top);

}  // namespace tstr
