// Input is split into records, which are usually lines, and passed to a RecordSink. For speed,
// lines are passed in whole blocks where possible. By default, a sink splits a block into records.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "text/lines.h"
#include "util/message.h"

namespace tstr {

enum class Ending : uint8_t {
  kNone,
  kLf,
  kCrLf,
  kCr,
  kNul,
  kMore,  ///< The record is too long to hold in memory, and continues in the next one.
};

constexpr std::string_view bytes_of(Ending ending) {
  switch (ending) {
    case Ending::kLf: return "\n";
    case Ending::kCrLf: return "\r\n";
    case Ending::kCr: return "\r";
    case Ending::kNul: return {"\0", 1};
    default: return "";
  }
}

/// `bytes` is LF, CRLF, CR, NUL or nothing.
constexpr Ending ending_of(std::string_view bytes) {
  for (const Ending ending : {Ending::kLf, Ending::kCrLf, Ending::kCr, Ending::kNul}) {
    if (bytes_of(ending) == bytes) return ending;
  }
  return Ending::kNone;
}

/// How a carriage return is interpreted in an input.
enum class CrRole : uint8_t { kText, kPartOfCrLf, kEndsLine };

/// The text between and after the lines of a record, such as a paragraph, that has several.
struct Spacing {
  std::string_view line_end;  ///< What each LF of its text stands for.
  std::string gap;            ///< What comes between its ending and the next record.
};

struct Record {
  std::string_view text;
  Ending ending;
  size_t line;  ///< The input line that it came from, or 0 if it came from several.
  const Spacing* spacing = nullptr;
};

/// A copy of a record, for a step that holds it back.
class HeldRecord {
 public:
  /// This reuses the memory of the previous record.
  void assign(const Record& record) {
    text_ = record.text;
    ending_ = record.ending;
    line_ = record.line;
    spacing_ = record.spacing == nullptr ? std::nullopt : std::optional(*record.spacing);
  }
  Record view() const { return {text_, ending_, line_, spacing_ ? &*spacing_ : nullptr}; }

 private:
  std::string text_;
  Ending ending_ = Ending::kNone;
  size_t line_ = 0;
  std::optional<Spacing> spacing_;
};

/// Consecutive lines that had the same ending in the input. In `lines`, each ends in a single LF.
struct Block {
  std::string_view lines;
  Ending ending;
  size_t first_line;
  size_t count;
};

class RecordSink {
 public:
  RecordSink() = default;
  RecordSink(const RecordSink&) = delete;
  RecordSink& operator=(const RecordSink&) = delete;
  virtual ~RecordSink() = default;

  virtual void record(const Record& record) = 0;
  /// Receives input text that is not part of any record: the empty lines before the first
  /// paragraph, the lines above a table, and a table's comments and blank rows.
  virtual void other_text(std::string_view /*text*/, size_t /*line*/) {}
  /// Receives the header row of a table.
  virtual void header(const Record& /*record*/) {}
  /// Receives a record that is shown only because it is near one that passed a test.
  virtual void context_record(const Record& /*record*/) {}
  /// Marks the place between two groups of context.
  virtual void context_gap() {}
  virtual void block(const Block& block) {
    size_t line = block.first_line;
    for_each_line(block.lines, [&](size_t begin, size_t end) {
      record({{block.lines.data() + begin, end - begin}, block.ending, line++});
    });
  }
};

/// Thrown when an operation cannot process a record. It stops the run.
class RecordError : public Failure {
 public:
  RecordError(Message cause, size_t line, std::string_view operation = {})
      : Failure(std::move(cause)), line_(line), operation_(operation) {}

  size_t line() const { return line_; }
  std::string_view operation() const { return operation_; }

 private:
  size_t line_;
  std::string_view operation_;
};

/// Thrown when an input cannot be read any further. The other inputs are still processed.
class InputError : public RecordError {
 public:
  using RecordError::RecordError;
};

}  // namespace tstr
