// Splits a chunk of JSON into its records and the text between them, and validates all of it.
#pragma once

#include <optional>

#include "table/json/validator.h"
#include "table/table_format.h"

namespace tstr::json {

/// A part of a chunk. Each starts where the one before it ended.
struct Part {
  enum class Kind : uint8_t {
    kLine,       ///< A record that is on one line, with the whitespace and the line end after it.
    kRecord,     ///< Any other record.
    kOtherText,  ///< A blank line, a comment, or the end of an empty array.
    kInvalidLine,
  };

  Kind kind;
  std::string_view text;
  std::string_view gap = {};  ///< What follows a kRecord, such as a comma and a line end.
  size_t line;
};

class RecordParser {
 public:
  explicit RecordParser(const TableOptions& options) : options_(options) {}

  /// `is_array` is as for the ChunkCutter that cut this chunk. `is_last` if the input ends with it.
  void start(std::string_view chunk, size_t first_line, bool is_array, bool is_last);
  /// Returns nothing at the end. Throws RecordError.
  std::optional<Part> next();
  /// Has the keys of the last part, if that was a record.
  KeyIndex& keys() { return validator_.keys(); }

 private:
  Part next_in_lines();
  Part next_in_array();
  Part take(Part::Kind kind, size_t end, size_t gap_end);
  Part take_line(Part::Kind kind);
  size_t past_object(size_t begin);
  void expect_end_after_array(size_t bracket) const;
  [[noreturn]] void refuse_non_object(size_t at) const;
  [[noreturn]] void refuse_incomplete(size_t at) const;
  [[noreturn]] void refuse(size_t at, const Message& cause) const;
  size_t line_of(size_t offset) const;

  const TableOptions& options_;
  Validator validator_;
  std::string_view text_;
  bool is_array_ = false;
  bool is_last_ = false;
  size_t at_ = 0;
  size_t line_ = 0;       // The number of the line that `at_` is in.
  size_t next_line_ = 0;  // Where the line after it starts, once that is known.
};

}  // namespace tstr::json
