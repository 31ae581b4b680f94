// Starts other programs, and waits for them.
#pragma once

#include <sys/types.h>
#include <unistd.h>

#include <string>
#include <vector>

#include "system/file.h"

namespace tstr {

/// The descriptors that a program gets as its standard input and output.
struct StandardStreams {
  int input = STDIN_FILENO;
  int output = STDOUT_FILENO;
};

/// The first word is looked up in the PATH.
pid_t start_program(std::vector<std::string> words, StandardStreams streams);

/// Writes to a pipe. If the program has closed it, this throws instead of raising SIGPIPE.
void write_to_program(const File& pipe, std::string_view bytes);

/// Returns the status that waitpid() gives.
int wait_for_program(pid_t child);

}  // namespace tstr
