#include "ops/replace/regsub.h"

#include <fcntl.h>
#include <sys/wait.h>

#include <array>
#include <csignal>

#include "system/file.h"
#include "system/platform.h"
#include "system/process.h"
#include "util/message.h"

namespace tstr::ops {
namespace {

void append_output(const std::vector<std::string>& words, Buffer& out) {
  auto [from_child, to_parent] = platform::make_pipe();
  const pid_t child = start_program(
      words, {File::open("/dev/null", O_RDONLY).descriptor(), to_parent.descriptor()});
  to_parent = File();
  const size_t start = out.size();
  try {
    std::array<char, 16384> bytes{};
    while (const size_t count = from_child.read(bytes)) out.append({bytes.data(), count});
  } catch (...) {
    kill(child, SIGKILL);
    wait_for_program(child);
    throw;
  }
  const int status = wait_for_program(child);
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
            append_output(arguments, out);
          },
          Order::kRun};
}

}  // namespace tstr::ops
