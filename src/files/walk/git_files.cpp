#include "files/walk/git_files.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "base/message.h"
#include "system/file.h"
#include "unicode/letter_case.h"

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

/// Without its quotes, its comment and the blanks around it.
std::string config_value(std::string_view text) {
  std::string value;
  size_t kept = 0;
  bool is_quoted = false;
  for (size_t at = 0; at < text.size() && (is_quoted || (text[at] != '#' && text[at] != ';'));
       ++at) {
    if (text[at] == '"') {
      is_quoted = !is_quoted;
    } else if (is_quoted || !ascii::is_space(text[at])) {
      value += text[text[at] == '\\' && at + 1 < text.size() ? ++at : at];
      kept = value.size();
    } else if (!value.empty()) {
      value += text[at];
    }
  }
  value.resize(kept);
  return value.starts_with("~/") ? variable("HOME") + value.substr(1) : value;
}

/// Sets `found` to each core.excludesFile of a configuration, and of those that it includes.
void find_excludes_file(const Path& config, std::string& found, size_t depth = 0) {
  constexpr size_t kDeepest = 4;
  if (depth == kDeepest || access(config.c_str(), R_OK) != 0) return;
  std::istringstream lines(read_rules_file(config));
  std::string section;
  for (std::string line; std::getline(lines >> std::ws, line);) {
    if (line.starts_with('[')) {
      section = line.substr(1, line.find(']') - 1);
      line.erase(0, section.size() + 2);
    }
    const size_t equals = line.find('=');
    if (equals == std::string::npos) continue;
    const std::string key =
        fold(cat(section, '.', config_value(line.substr(0, equals))), Folding::kUnicode);
    const std::string value = config_value(line.substr(equals + 1));
    if (key == "core.excludesfile") found = value;
    if (key == "include.path") find_excludes_file(config.parent_path() / value, found, depth + 1);
  }
}

/// In a linked work tree or a submodule, .git is a file that names it.
Path git_folder(const Path& top) {
  constexpr std::string_view kLink = "gitdir: ";
  const std::string link = first_line(read_rules_file(top / ".git"));
  const Path own = top / (link.starts_with(kLink) ? link.substr(kLink.size()) : ".git");
  return own / first_line(read_rules_file(own / "commondir"));
}

}  // namespace

std::string read_rules_file(const std::string& path) {
  constexpr off_t kLargest = off_t{8} << 20;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  try {
    if (status.st_size > kLargest) fail("it is larger than ", kLargest >> 20, " MiB");
    std::string text(static_cast<size_t>(status.st_size), '\0');
    text.resize(File::open(path, O_RDONLY).read_at(0, text));
    return text.starts_with("\uFEFF") ? text.substr(3) : text;
  } catch (const Error& error) {
    fail("left out, as ", printable(path), " cannot be read: ", error.what(),
         "; -no-ignore does without it");
  }
}

std::string repository_excludes(const std::string& top) {
  const Path home = variable("HOME");
  const Path settings = Path(variable("XDG_CONFIG_HOME", home / ".config")) / "git";
  const Path git = git_folder(top);
  std::string global = settings / "ignore";
  for (const std::string& config :
       {variable("GIT_CONFIG_SYSTEM", "/etc/gitconfig"),
        variable("GIT_CONFIG_GLOBAL", settings / "config"),
        variable("GIT_CONFIG_GLOBAL", home / ".gitconfig"), (git / "config").string()})
    find_excludes_file(config, global);
  return cat(read_rules_file(Path(top) / global), '\n', read_rules_file(git / "info/exclude"));
}

}  // namespace tstr
