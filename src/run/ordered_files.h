// Processes many files on several threads, and delivers their output and messages in the order of
// the files. A thread that would have to hold much output waits for the earlier files instead.
#pragma once

#include "files/held_messages.h"
#include "files/walk/walk.h"
#include "run/file_runner.h"

namespace tstr {

/// The result of one file, apart from its output.
struct FileReport {
  InputFile file;
  HeldMessages messages;
  Outcome outcome;
  std::string missing_terminator;
  bool is_changed = false;
};

struct FileWork {
  /// Called on any thread. It throws if the file cannot be processed.
  std::function<void(FileReport& report, FileRunner& runner, const Destination& output)> run;
  /// If set, it is called in order.
  std::function<void(FileReport& report)> collect;
};

struct RunTotals {
  Outcome outcome;
  bool has_failed = false;
  bool is_cut_short = false;
};

/// A quiet run stops as soon as its exit status is known.
RunTotals for_each_input(const Job& job, const FileWork& work, const Destination& output,
                         Reporter& reporter);

}  // namespace tstr
