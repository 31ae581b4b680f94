#include "ops/replace/regsub.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

#include "system/file.h"
#include "system/platform.h"
#include "util/message.h"

namespace tstr::ops {
namespace {

pid_t spawn(std::vector<std::string>& words, int output) {
  std::vector<char*> arguments;
  for (std::string& word : words) {
    if (word.find('\0') != std::string::npos)
      fail("cannot pass an argument that contains a NUL byte to a program: ", quote(word));
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);
  platform::mark_as_caller();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return child;
  fail("cannot run ", quote(words[0]), ": ", system_message(error),
       error == ENOENT ? Problem::kNoSuchProgram : Message());
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail("cannot wait for the program: ", system_message(errno));
  }
  return status;
}

void append_output(std::vector<std::string> words, Buffer& out) {
  auto [from_child, to_parent] = platform::make_pipe();
  const pid_t child = spawn(words, to_parent.descriptor());
  to_parent = File();
  const size_t start = out.size();
  try {
    std::array<char, 16384> bytes{};
    while (const size_t count = from_child.read(bytes)) out.append({bytes.data(), count});
  } catch (...) {
    kill(child, SIGKILL);
    wait_for(child);
    throw;
  }
  const int status = wait_for(child);
  if (WIFSIGNALED(status)) fail(quote(words[0]), " was terminated by signal ", WTERMSIG(status));
  if (WEXITSTATUS(status) != 0)
    fail(quote(words[0]), " failed with exit status ", WEXITSTATUS(status));
  if (out.view().substr(start).ends_with('\n')) out.truncate(out.size() - 1);
}

}  // namespace

Command run_program(std::vector<std::string> words) {
  return {[words = std::move(words)](std::span<const std::string_view> match, Buffer& out) {
            std::vector<std::string> arguments = words;
            arguments.insert(arguments.end(), match.begin(), match.end());
            append_output(std::move(arguments), out);
          },
          Order::kRun};
}

}  // namespace tstr::ops
