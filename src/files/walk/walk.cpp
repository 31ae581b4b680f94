#include "files/walk/walk.h"

#include <algorithm>
#include <filesystem>

#include "files/walk/git_files.h"
#include "system/temporary_file.h"

namespace tstr {
namespace {

namespace fs = std::filesystem;

std::string without_leading_dot(std::string path) {
  while (path.starts_with("./") && path != "./-") path.erase(0, path.find_first_not_of('/', 1));
  return path;
}

bool has_git(const fs::path& directory) {
  std::error_code error;
  return fs::exists(directory / ".git", error);
}

/// Returns the ancestors of `root` whose ignore files apply to it, from the top down. They reach up
/// to the root of its repository or, outside a repository, to the current directory.
std::vector<fs::path> directories_above(const fs::path& root) {
  std::error_code error;
  const fs::path current = fs::current_path(error);
  std::vector<fs::path> directories;
  size_t to_current = 0;
  for (fs::path at = root; !has_git(at);) {
    if (at == at.parent_path()) {
      directories.resize(to_current);
      break;
    }
    at = directories.emplace_back(at.parent_path());
    if (at == current) to_current = directories.size();
  }
  std::reverse(directories.begin(), directories.end());
  return directories;
}

}  // namespace

Walk::Walk(const std::string& root, const WalkOptions& options) : root_(root), options_(options) {
  for (std::string glob : options.globs) {
    // A shell user expects ./src to mean the src at the top level.
    const size_t start = glob.starts_with('!') ? 1 : 0;
    if (glob.compare(start, 2, "./") == 0) glob.erase(start, 1);
    globs_.add(glob);
  }
}

void Walk::read_rules(Level& level, bool is_top, bool has_rules) const {
  if (options_.takes_ignored) return;
  level.ignores_case = !levels_.empty() && levels_.back().ignores_case;
  if (is_top) {
    const RepositoryRules rules = read_repository_rules(level.prefix + '.');
    level.ignores_case = rules.ignores_case;
    level.repository.emplace(rules.ignores_case).add_lines(rules.excludes);
  }
  level.gitignore = PathPatterns(level.ignores_case);
  if (!has_rules) return;
  level.ignore.add_lines(read_rules_file(level.prefix + ".ignore"));
  // Git does not follow a .gitignore that is a symbolic link.
  const std::string gitignore = level.prefix + ".gitignore";
  if (std::error_code unknown; !fs::is_symlink(gitignore, unknown))
    level.gitignore.add_lines(read_rules_file(gitignore));
}

void Walk::enter_root() {
  std::error_code error;
  const fs::path root = fs::canonical(root_, error);
  const std::vector<fs::path> above = error ? std::vector<fs::path>() : directories_above(root);
  for (size_t index = 0; index < above.size(); ++index) {
    Level level{.prefix = above[index] / "", .next = 1};
    level.items.push_back({(index + 1 < above.size() ? above[index + 1] : root).filename(),
                           DirectoryItem::Type::kDirectory});
    read_rules(level, has_git(above[index]), true);
    names_.emplace_back(levels_.emplace_back(std::move(level)).items.front().name);
  }
  above_root_ = levels_.size();
  enter(without_leading_dot(root_.substr(0, root_.find_last_not_of('/') + 1) + '/'),
        std::all_of(options_.globs.begin(), options_.globs.end(),
                    [](const std::string& glob) { return glob.starts_with('!'); }));
}

void Walk::enter(std::string prefix, bool is_wanted) {
  Level level{.prefix = std::move(prefix), .is_wanted = is_wanted};
  level.items = list_directory(level.prefix + '.');
  const auto holds = [&](std::string_view name) {
    return std::any_of(level.items.begin(), level.items.end(),
                       [&](const DirectoryItem& item) { return item.name == name; });
  };
  read_rules(level, holds(".git"), holds(".gitignore") || holds(".ignore"));
  levels_.push_back(std::move(level));
  names_.emplace_back();
}

/// The nearest rule wins, except that any rule in an .ignore file overrides git's rules.
bool Walk::is_ignored(bool is_directory) const {
  std::optional<PathPatterns::Match> match;
  const auto ask = [&](const PathPatterns& patterns, size_t level) {
    if (!match && !patterns.empty())
      match = patterns.last_match(PathNames(names_).subspan(level), is_directory);
  };
  for (size_t level = levels_.size(); level-- > 0;) ask(levels_[level].ignore, level);
  for (size_t level = levels_.size(); level-- > 0;) {
    ask(levels_[level].gitignore, level);
    if (!levels_[level].repository) continue;
    ask(*levels_[level].repository, level);
    break;
  }
  return match && !match->is_negated;
}

/// A glob with a slash may match the path from the root of the walk, or the path as it is printed.
std::optional<bool> Walk::glob_verdict(bool is_directory) {
  if (globs_.empty()) return std::nullopt;
  const PathNames below_root = PathNames(names_).subspan(above_root_);
  shown_names_.clear();
  for (std::string_view rest = levels_[above_root_].prefix; !rest.empty();) {
    const std::string_view name = rest.substr(0, rest.find('/'));
    if (!name.empty()) shown_names_.push_back(name);
    rest.remove_prefix(name.size() + 1);
  }
  shown_names_.insert(shown_names_.end(), below_root.begin(), below_root.end());
  std::optional<PathPatterns::Match> last;
  const auto ask = [&](PathNames path, bool is_directory_path) {
    const auto match = globs_.last_match(path, is_directory_path);
    if (match && (!last || match->index > last->index)) last = match;
  };
  ask(below_root, is_directory);
  ask(shown_names_, is_directory);
  return last ? std::optional(!last->is_negated) : std::nullopt;
}

std::optional<InputFile> Walk::next() {
  std::string path = root_;
  try {
    if (!std::exchange(has_started_, true)) enter_root();
    while (levels_.size() > above_root_) {
      Level& level = levels_.back();
      if (level.next == level.items.size()) {
        levels_.pop_back();
        names_.pop_back();
        continue;
      }
      const auto& [name, type] = level.items[level.next++];
      names_.back() = name;
      const bool is_directory = type == DirectoryItem::Type::kDirectory;
      if (type == DirectoryItem::Type::kOther ||
          (name.starts_with('.') &&
           (!options_.takes_hidden || name == ".git" || is_temporary_name(name))) ||
          is_ignored(is_directory))
        continue;
      const std::optional<bool> verdict = glob_verdict(is_directory);
      if (!verdict.value_or(is_directory || level.is_wanted)) continue;
      path = level.prefix + name;
      if (!is_directory) return InputFile{path == "-" ? "./-" : std::move(path), true};
      enter(path + '/', verdict.value_or(level.is_wanted));
    }
  } catch (const Error& error) {
    return InputFile{path, true, Message(error)};
  }
  return std::nullopt;
}

std::optional<InputFile> InputFiles::next() {
  while (std::optional<InputFile> file = next_named_or_found()) {
    if (!skips_repeats_ || seen_.insert(entry_of(file->path)).second) return file;
  }
  return std::nullopt;
}

std::optional<InputFile> InputFiles::next_named_or_found() {
  while (true) {
    if (std::optional<InputFile> found = walk_ ? walk_->next() : std::nullopt) return found;
    if (next_ == paths_.named.size()) return std::nullopt;
    const std::string& path = paths_.named[next_++];
    if (!paths_.walk) return InputFile{path};
    if (path == "-" || !is_directory(path)) return InputFile{without_leading_dot(path)};
    walk_.emplace(path, *paths_.walk);
  }
}

}  // namespace tstr
