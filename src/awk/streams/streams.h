// Standard output, and the files and commands that a program names in print, getline and system().
// This is the only place where the toolkit starts a shell.
#pragma once

#include <sys/types.h>

#include <set>

#include "awk/streams/output.h"
#include "awk/streams/output_files.h"
#include "awk/streams/record_reader.h"
#include "system/process.h"

namespace tstr::awk {

/// A file for getline cannot be opened. The message is the value for ERRNO.
class UnreadableInput : public Error {
 public:
  using Error::Error;
};

/// Standard output cannot be written. It is buffered, so no statement or record is to blame.
class StandardOutputError : public Failure {
 public:
  using Failure::Failure;
};

class Streams {
 public:
  struct Options {
    bool is_sandboxed = false;  ///< If true, files and commands are refused.
    bool is_dry = false;        ///< If true, what is printed to files is dropped.
    std::function<void()> before_command;
  };

  Streams(const File& standard_output, Options options);

  Output& standard_output() { return standard_; }
  /// These open the file or start the command if it is not open yet.
  Output& output(Redirection redirection, std::string_view name);
  /// Returns false at the end. Throws UnreadableInput.
  bool read(Redirection redirection, std::string_view name, const RecordSeparator& separator,
            std::string_view& record, std::string_view& terminator);
  /// Runs a command, and returns its status.
  int run(std::string_view command);

  /// Returns the status of a command, 0 for a file, or nothing if the name is not open.
  std::optional<int> close(std::string_view name);
  /// Returns false if the name is not open for output.
  bool flush(std::string_view name);
  void flush_all();
  /// Writes the output that should not be held while the input is slow to arrive.
  void flush_for_slow_input();
  /// Closes everything and waits for the commands. It throws the first error only at the end.
  void close_all();

  /// Opens a file to read it. "-" and /dev/stdin are standard input. Throws SystemError.
  File open_input(const std::string& path);
  /// The hooks that every reader needs.
  RecordReader::Hooks reader_hooks();
  /// Whether standard output goes to this file.
  bool prints_to(const std::string& path) const { return printed_to_.contains(path); }

  /// Sends standard output, including that of new commands, to `destination` instead.
  /// That becomes the content of the file `edited`, so the program may not print to it by name.
  void divert(const struct stat& edited, Destination destination);
  /// Waits for the commands whose output is diverted, and restores standard output.
  void end_diversion();
  /// Restores standard output, and drops the diverted text that has not been written yet.
  void abandon_diversion();

 private:
  struct Stream {
    size_t serial = 0;
    std::optional<OutputFiles::Handle> file;
    File pipe;
    std::optional<Output> output;
    std::optional<RecordReader> reader;
    std::optional<pid_t> child;
    bool is_diverted = false;
  };
  /// A name can be open in each of these ways at once.
  enum Use : uint8_t { kFileOutput, kCommandOutput, kFileInput, kCommandInput, kUses };
  using Table = StringMap<std::unique_ptr<Stream>>;

  /// Calls `open(stream, name)` for a name that is new.
  Stream& stream_for(Use use, std::string_view name, auto open);
  void open_output_file(Stream& stream, const std::string& name, bool appends);
  void open_output_command(Stream& stream, const std::string& command);
  pid_t start(std::string_view command, StandardStreams streams);
  int wait_for(pid_t child);
  int close(Use use, std::string_view name);
  /// Closes the chosen streams, starting with the newest.
  void close_each(const std::function<bool(const Stream&)>& is_chosen);
  void before_waiting(const File& input);

  Options options_;
  FileSet printed_to_;
  Output standard_;
  OutputFiles files_;
  std::array<Table, kUses> tables_;
  size_t opened_ = 0;

  std::set<std::string, std::less<>> dropped_;  // The files that a dry run did not write.

  Destination diversion_;
  FileSet edited_;
  File captured_;  // Commands write here during a diversion.
  size_t captured_size_ = 0;
};

}  // namespace tstr::awk
