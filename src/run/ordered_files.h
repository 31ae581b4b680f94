// Works on a job's inputs on all cores. What comes of each is held until those before it are done,
// so the threads cannot be told; a thread that would have to hold much waits for its turn instead.
#pragma once

#include "files/held_messages.h"
#include "files/walk/walk.h"
#include "run/file_runner.h"

namespace tstr {

/// What came of one file, besides its output.
struct FileReport {
  InputFile file;
  HeldMessages messages;
  Outcome outcome;
  std::string missing_terminator;
  bool is_changed = false;
  bool has_warning = false;
};

struct FileWork {
  /// Called on any thread. It throws what went wrong.
  std::function<void(FileReport& report, FileRunner& runner, const Destination& output)> run;
  /// If set, it is called in order.
  std::function<void(FileReport& report)> collect;
};

struct RunTotals {
  Outcome outcome;
  bool has_failed = false;
  bool is_cut_short = false;
};

/// Under -q, it stops once the exit status is known.
RunTotals for_each_input(const Job& job, const FileWork& work, const Destination& output,
                         Reporter& reporter);

}  // namespace tstr
