// Reads awk's records from a file or the output of a command. They are views into a Reader's chunk.
#pragma once

#include "awk/streams/record_cutter.h"
#include "awk/values/value.h"
#include "io/reader.h"

namespace tstr::awk {

/// Whole records for another thread to work on.
struct RecordChunk {
  Chunk chunk;
  size_t records = 0;
  bool was_awaited = false;  ///< True if the input was not ready at once.
};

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
  /// The same, but it does not read from the file.
  bool next_in_memory(const RecordSeparator& separator, std::string_view& record) {
    return cutter_.next(separator, reader_.is_exhausted(), record);
  }

  /// Reads some records, without calling the hooks. The last record that has been read is always
  /// left for next(), so that it sets $0 for END. Returns false if next() should take over, because
  /// the input has ended, paused or failed, or has very long records.
  bool next_chunk(const RecordSeparator& separator, RecordChunk& out);
  /// Makes the input continue with `text`, which next_chunk() has read.
  void put_back(std::string_view text) { reader_.put_back(text); }
  /// False if it is known that less than this much is left to be read from the file.
  bool may_have(size_t bytes) const;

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
  bool is_reading_chunk_ = false;  // The hooks are not safe to call from other threads.
  RecordCutter cutter_{hooks_.before_refill};
};

}  // namespace tstr::awk
