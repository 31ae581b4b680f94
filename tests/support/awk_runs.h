// Runs a shell command that calls awk, and compares what two such runs did.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "support/shell.h"
#include "util/message.h"
#include "util/shell_word.h"

namespace tstr::testing {

struct AwkEffect {
  int status;
  std::string rest;  ///< The standard output, and then the files.
  std::string messages;
};

/// In `command`, awk stands for `program`. The files f and g are there to be read.
inline AwkEffect awk_effect_of(std::string_view program, std::string_view locale,
                               const std::string& command, const std::string& input) {
  const Scratch scratch;
  scratch.write("f", input);
  scratch.write("g", "b x\nd y\n");
  const Ran ran = scratch.sh(cat("ulimit -f 100000; export LC_ALL=", locale, "; awk() { ", program,
                                 " \"$@\"; }; ", command));
  AwkEffect effect{ran.status, ran.out, ran.err};
  for (const std::string& name : scratch.names()) {
    if (is_regular_file(scratch.path(name))) effect.rest += cat('<', name, '>', scratch.read(name));
  }
  return effect;
}

/// It does not compare the messages.
inline ::testing::AssertionResult have_same_result(const AwkEffect& expected,
                                                   const AwkEffect& actual) {
  if (actual.status == expected.status && actual.rest == expected.rest)
    return ::testing::AssertionSuccess();
  constexpr size_t kContext = 150;
  const auto same = static_cast<size_t>(std::mismatch(actual.rest.begin(), actual.rest.end(),
                                                      expected.rest.begin(), expected.rest.end())
                                            .first -
                                        actual.rest.begin());
  const auto show = [&](const AwkEffect& effect) {
    return cat('[', effect.status, "] ",
               printable(effect.rest.substr(same - std::min(same, kContext), 2 * kContext)), ' ',
               effect.messages.substr(0, 10 * kContext));
  };
  return ::testing::AssertionFailure()
         << "\n  expected: " << show(expected) << "\n  actual:   " << show(actual);
}

/// The lines of a file in tests/awk/programs, without its comments.
inline std::vector<std::string> awk_table(const std::string& name) {
  std::istringstream text(read_file(kSourceDir / "tests/awk/programs" / (name + ".txt")));
  std::vector<std::string> lines;
  for (std::string line; std::getline(text, line);) {
    if (!line.empty() && !line.starts_with('#')) lines.push_back(line);
  }
  return lines;
}

/// A line of a table is a program to run on the file f, or a shell command after "$ ".
inline std::string awk_command_for(const std::string& line) {
  return line.starts_with("$ ") ? line.substr(2) : cat("awk ", posix_word(line), " f");
}

}  // namespace tstr::testing
