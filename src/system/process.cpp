#include "system/process.h"

#include <spawn.h>
#include <sys/wait.h>

#include <cerrno>

#include "system/platform.h"
#include "system/signals.h"
#include "util/message.h"

namespace tstr {

pid_t start_program(std::vector<std::string> words, StandardStreams streams) {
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
  posix_spawn_file_actions_adddup2(&actions, streams.output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, streams.input, STDIN_FILENO);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return child;
  fail("cannot run ", quote(words[0]), ": ", system_message(error),
       error == ENOENT ? Problem::kNoSuchProgram : Message());
}

void write_to_program(const File& pipe, std::string_view bytes) {
  sigset_t broken_pipe;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  const SignalsHeld held(broken_pipe);
  try {
    pipe.write(bytes);
  } catch (const SystemError&) {
    sigset_t pending;
    sigpending(&pending);
    if (int signal = 0; sigismember(&pending, SIGPIPE) != 0) sigwait(&broken_pipe, &signal);
    throw;
  }
}

int wait_for_program(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail("cannot wait for the program: ", system_message(errno));
  }
  return status;
}

}  // namespace tstr
