#include "support/shell.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <fstream>
#include <future>
#include <sstream>
#include <stdexcept>

namespace tstr::testing {

namespace fs = std::filesystem;

/// A program that takes longer has hung.
constexpr std::chrono::minutes kPatience{5};

std::string read_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

Scratch::Scratch() {
  [[maybe_unused]] static const int environment_is_set = [] {
    const char* const path = getenv("PATH");
    setenv("PATH",
           ((kBinaryDir / "bin").string() + ":" + (path == nullptr ? "/bin" : path)).c_str(), 1);
    setenv("SOURCE_DIR", kSourceDir.c_str(), 1);
    for (const char* const name : {"MAKEFLAGS", "MAKELEVEL", "NO_COLOR"}) unsetenv(name);
    return setenv("LC_ALL", "C.UTF-8", 1);
  }();
  std::string name = (fs::temp_directory_path() / "tstr-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  root_ = name;
  fs::create_directory(path());
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

void Scratch::write(const std::string& name, std::string_view content) const {
  std::ofstream(path(name), std::ios::binary) << content;
}

std::vector<std::string> Scratch::names() const {
  std::vector<std::string> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(path()))
    found.push_back(entry.path().filename());
  std::sort(found.begin(), found.end());
  return found;
}

pid_t Scratch::start(std::vector<std::string> arguments, std::string_view input) const {
  write("../in", input);
  std::vector<char*> pointers(arguments.size() + 1);
  std::transform(arguments.begin(), arguments.end(), pointers.begin(),
                 [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, path().c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "../in", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "../out", O_WRONLY | O_CREAT | O_TRUNC,
                                   0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "../err", O_WRONLY | O_CREAT | O_TRUNC,
                                   0600);
  // A test run started in the background would otherwise pass on an ignored SIGINT.
  posix_spawnattr_t attributes;
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all);
  // A session of its own keeps it from the terminal, and lets finish() end all that it started.
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSID);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, pointers[0], &actions, &attributes, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0)
    throw std::runtime_error("cannot run " + arguments[0] + "; ./dev test installs it");
  return child;
}

Ran Scratch::finish(pid_t child) const {
  int status = 0;
  const auto ended = std::async(std::launch::async, [&] { waitpid(child, &status, 0); });
  if (ended.wait_for(kPatience) == std::future_status::timeout) kill(-child, SIGKILL);
  ended.wait();
  return {WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status), read("../out"),
          read("../err")};
}

}  // namespace tstr::testing
