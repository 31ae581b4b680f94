// All the commands are one binary, which checks the name that it was run under.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <span>

#include "commands.h"
#include "system/temporary_file.h"
#include "value/decimal.h"

namespace {

/// Resets any unusual state that this process inherited from its parent.
void reset_process_state() {
  // A closed standard stream must fail when used, not turn into the next file that is opened.
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0)
      open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
  // A closed pipe ends the run silently, and the programs of -command can be waited for.
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGCHLD, SIG_DFL);
  // Past a file size limit, the write fails and is reported.
  std::signal(SIGXFSZ, [](int /*signal*/) {});
}

void exit_out_of_memory() {
  tstr::remove_temporary_files();
  std::fprintf(stderr, "tstr: %.*s\n", static_cast<int>(tstr::kOutOfMemory.size()),
               tstr::kOutOfMemory.data());
  _exit(static_cast<int>(tstr::Result::kFailed));
}

std::vector<std::string> words_after_tstr(std::span<char*> arguments) {
  if (arguments.empty()) return {};
  std::vector<std::string> words(arguments.begin() + 1, arguments.end());
  std::string_view name = arguments.front();
  name.remove_prefix(name.rfind('/') + 1);
  if (const auto command = tstr::cli::command_for_link(name))
    words.emplace(words.begin(), *command);
  return words;
}

}  // namespace

int main(int argc, char** argv) {
  reset_process_state();
  tstr::on_gmp_out_of_memory(exit_out_of_memory);
  tstr::cli::Console console;
  try {
    const std::vector<std::string> words = words_after_tstr({argv, static_cast<size_t>(argc)});
    if (!words.empty() && words[0] == "sed")
      return tstr::cli::run_sed(tstr::Words(words).subspan(1), console);
    if (!words.empty() && words[0] == "awk")
      return tstr::cli::run_awk(tstr::Words(words).subspan(1), console);
    return static_cast<int>(tstr::cli::run_command(words, console));
  } catch (const tstr::UsageError& error) {
    console.error({error.operation()}, error);
  } catch (const std::bad_alloc&) {
    console.error({}, tstr::kOutOfMemory);
  } catch (const std::exception& error) {
    console.error({}, error);
  }
  return static_cast<int>(tstr::Result::kFailed);
}
