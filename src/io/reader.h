// Cuts an input into chunks of whole records, so that several threads can work on it.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <optional>

#include "io/decode/input.h"
#include "io/input_sample.h"
#include "table/json/chunk_cutter.h"
#include "table/row_scanner.h"
#include "table/table_start.h"

namespace tstr {

/// If this many bytes at the start of an input contain no LF, a lone CR ends a line.
constexpr size_t kLineEndsSeenIn = size_t{64} << 10;

/// Whole records of one input, with their terminators, or a piece of a very long record.
struct Chunk {
  Buffer bytes;
  size_t first_line = 0;
  size_t terminators = 0;
  CrRole cr_role = CrRole::kText;
  const TableStart* table = nullptr;
  bool resumes = false;    ///< True if it starts inside a record.
  bool continues = false;  ///< True if it ends inside a record.
  bool is_last = false;    ///< True if the input is known to end with it.
};

/// Cuts an input into chunks. It never waits for more bytes while it holds a whole record.
class Reader {
 public:
  Reader(Source& source, const InputOptions& options, bool gives_pieces,
         bool must_encode_back = false);

  Source& source() { return source_; }
  const Encoding& encoding() const { return input_->encoding(); }

  const Compression* compression() const { return input_->compression(); }

  /// Makes next() report the end after the current record. Any thread may call it.
  void stop() { is_stopped_ = true; }

  /// Whether there is a NUL in the first 8 KiB. For use before next().
  bool looks_binary();

  /// Returns the start of the input, without waiting longer than next() would. Call before next().
  InputSample sample();

  /// Reads up to the first record of a table, and samples the rows of CSV. Returns null if the
  /// input is not read as a table. Call it just before next().
  const TableStart* start_table();

  /// Returns false at the end. Throws InputError, or RecordError for a record past the limit.
  bool next(Chunk& chunk);
  /// Makes later chunks about this large, if the source has that much ready.
  void set_chunk_size(size_t size) { input_->set_read_size(size); }

  /// Given the bytes so far, returns where the chunk can end, or 0 if more are needed. An earlier
  /// call has already seen the first `searched` of them.
  using FindEnd = std::function<size_t(std::string_view bytes, size_t searched)>;
  /// Uses this instead of the record separator in the options.
  void end_chunks_with(FindEnd find_end) { find_end_ = std::move(find_end); }
  /// Makes the next chunk start with `text`, which is the end of the last one.
  void put_back(std::string_view text);
  /// Whether the last chunk reached the end of the input.
  bool is_exhausted() const { return ended_ && carried_.empty(); }

  /// Returns how many bytes of the source its first `records` records take. Call it instead of
  /// next(), on a reader made with `gives_pieces`.
  size_t size_of_first(size_t records);

 private:
  void read_more(Buffer& bytes);
  void read_ahead_while(auto is_wanted);
  bool detect_cr_role(std::string_view bytes, size_t searched);
  size_t end_of_rows(std::string_view bytes);
  size_t end_of_json(std::string_view bytes);
  size_t end_of_records(std::string_view bytes, size_t searched);
  size_t count_terminators(std::string_view bytes) const;

  Source& source_;
  const InputOptions& options_;
  bool gives_pieces_;
  FindEnd find_end_;
  std::optional<Input> input_;
  std::optional<CrRole> cr_role_;
  std::optional<TableStart> table_;
  std::optional<csv::RowScanner> rows_;
  std::optional<json::ChunkCutter> objects_;
  size_t scanned_ = 0;  // How much of the current chunk one of those two has scanned.
  Buffer carried_;
  std::exception_ptr pending_error_;  // From reading ahead; thrown after the earlier records.
  size_t line_ = 1;
  bool ended_ = false;
  std::atomic<bool> is_stopped_ = false;
  bool in_record_ = false;
  bool owes_record_;  // True if next() must return a record even if no bytes are left.
};

}  // namespace tstr
