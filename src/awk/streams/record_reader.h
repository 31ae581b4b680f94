// Reads awk's records from a file or the output of a command. They are views into a Reader's chunk.
#pragma once

#include "awk/streams/record_cutter.h"
#include "awk/values/value.h"
#include "io/reader.h"

namespace tstr::awk {

class RecordReader : Source {
 public:
  struct Hooks {
    /// Called before the text of earlier records is overwritten.
    std::function<void()> before_refill = [] {};
    /// Called with the text that is then in memory.
    std::function<void(std::string_view text)> after_refill = [](std::string_view /*text*/) {};
    /// Called before a read from this file would block.
    std::function<void(const File& file)> before_waiting;
    /// What the run adds to these is not read.
    const FileSet* outputs;
  };

  RecordReader(File file, Hooks hooks);

  /// Returns false at the end. The separator can be different on each call. Throws InputError.
  bool next(const RecordSeparator& separator, std::string_view& record);

  /// Whether any bytes are left. It may wait for them.
  bool has_more();
  /// Holds the text that has been read from the file so far.
  RecordCutter& cutter() { return cutter_; }

 private:
  size_t read(std::span<char> into) override;
  void refill(const RecordSeparator& separator);

  Hooks hooks_;
  Listener silent_;
  FileSource file_;
  InputOptions options_{.raw = true, .max_record = kLongestText};
  Reader reader_{*this, options_, false};
  Chunk chunk_;
  RecordCutter cutter_{hooks_.before_refill};
};

}  // namespace tstr::awk
