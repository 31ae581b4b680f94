// The end of a chain, which turns records back into bytes. It adds line ends, counts the records
// and converts the encoding.
#pragma once

#include <functional>
#include <optional>

#include "io/decode/encoding.h"
#include "pipeline/display.h"
#include "pipeline/step.h"

namespace tstr {

/// Output that is waiting for the output of earlier chunks to be written.
struct PendingOutput {
  Buffer bytes;
  size_t records = 0;
  bool ends_open = false;  ///< Whether the last record had no terminator.
  bool has_other_text = false;
  bool lacks_other_text = false;  ///< Whether some that is not blank was left out.
  bool lacks_gap = false;         ///< Whether it was a paragraph with no empty line after it.
};

struct LineEndOptions {
  std::optional<Ending> eol;  ///< If it is set, it replaces every line end.
  bool is_raw = false;        ///< True if line ends inside a record are left alone.
};

struct WriterOptions {
  LineEndOptions line_ends;
  bool discards = false;  ///< True if records are only counted.
  bool has_paragraphs = false;
  bool keeps_other_text = false;
  const Display* display = nullptr;  ///< Set if names, line numbers or colors are added.
};

/// Appends a record as it is to be written, in UTF-8.
void render(const Record& record, const LineEndOptions& line_ends, Buffer& out);

/// The same for text outside any record.
void render_other_text(std::string_view text, const LineEndOptions& line_ends, Buffer& out);

class Writer final : public Step {
 public:
  /// Writes bytes before the chunk is finished. Unless it `must`, it may decline rather than wait.
  using Spill = std::function<bool(std::string_view bytes, bool must)>;

  /// An encoder's state depends on what came before, so a writer that has one takes
  /// `missing_terminator` and encodes it in front of its next record.
  Writer(const WriterOptions& options, const Encoding& encoding, Spill spill,
         std::string_view& missing_terminator, const std::string_view& file);

  PendingOutput& written() { return written_; }

  void record(const Record& record) override;
  void block(const Block& block) override;
  void other_text(std::string_view text, size_t line) override;
  void context_record(const Record& record) override;
  void context_gap() override { write({"--", Ending::kLf, 0}); }
  void header(const Record& record) override;
  void finish() override;

  /// Adds text that is not counted as a record.
  void append(std::string_view text);

 private:
  void write(const Record& record);
  void spill_if_large();

  WriterOptions options_;
  bool is_verbatim_;
  Spill spill_;
  std::optional<Encoder> encoder_;
  std::string_view& missing_terminator_;
  const std::string_view& file_;
  std::optional<RecordDecorator> decorator_;
  Buffer rendered_;
  PendingOutput written_;
};

}  // namespace tstr
