// The last step of a chain that reads tables. It writes the header once, removes the quoting if
// asked to, and puts blank rows, comments and titles back in their places.
#pragma once

#include <deque>

#include "pipeline/step.h"
#include "table/fields.h"
#include "table/table_check.h"
#include "table/table_start.h"

namespace tstr {

/// Fails if whole rows of a later input would not fit under the first header.
class ColumnCheck {
 public:
  /// Returns whether it is the first.
  bool take(const TableFormat& format, const Separator& separator);

 private:
  std::optional<TableFormat> first_;
  std::vector<std::string> names_;
};

struct TableOutputOptions {
  TableOptions input;
  bool bare = false;
  bool allows_formulas = false;
  bool is_printed = true;
  bool adds_lines = false;  ///< True if a step adds lines of the user's, which may be comments.
  bool must_stay_valid = false;   ///< True if the output replaces the input.
  bool holds_other_text = false;  ///< True if blank rows must wait for records that were held back.
};

class TableEnd final : public Step {
 public:
  TableEnd(const TableOutputOptions& options, const Separator& separator, RecordSink& sink)
      : options_(options),
        separator_(separator),
        sink_(sink),
        formulas_(!options.allows_formulas) {}

  /// Called for each input, before its format is passed down the chain.
  void start_input(const TableStart& table);
  /// Checks the lines that `put` or `ensure` adds to a table of this format.
  void check_added(std::span<const std::string> lines, const TableFormat& format) const;
  /// Only one thread's chain `writes` the header.
  void take_format(const TableFormat& format, const Record& place, bool writes);

  /// A step that cuts up cells keeps the row that it is working on here. That is how a formula
  /// that was in the input is told from one that the step has made.
  std::string_view* source_row() { return &source_row_; }
  FormulaGuard& formulas() { return formulas_; }

  void record(const Record& record) override { sink_.record(as_written(record)); }
  void context_record(const Record& record) override { sink_.context_record(as_written(record)); }
  void context_gap() override { sink_.context_gap(); }
  void block(const Block& block) override;
  void other_text(std::string_view text, size_t line) override;
  void finish() override { release_other_text(SIZE_MAX); }

 private:
  /// This also writes the other text that comes before the record.
  Record as_written(const Record& record);
  void append_unquoted(std::string_view row);
  void append_json_values(std::string_view record);
  void release_other_text(size_t before_line);
  std::string_view quoted_if_skipped(std::string_view row);

  TableOutputOptions options_;
  const Separator& separator_;
  RecordSink& sink_;
  ColumnCheck check_;
  std::optional<TableStart> edited_;      // Set if a table of cells is being edited in place.
  std::optional<TableFormat> formatted_;  // Set if `format` writes the rows of that file.
  bool clears_blank_rows_ = false;
  std::optional<csv::Dialect> unquoted_;  // Set if the quotes are to be removed.
  Layout json_layout_{{}};
  std::optional<FieldSplitter> bare_json_;  // Set if only the values of JSON records are written.
  std::string blanks_;  // The bytes of a blank cell, if the rows may have only one.
  std::optional<csv::Dialect> commented_;  // Set if a row must not start like a comment.
  FormulaGuard formulas_;
  std::optional<csv::Dialect> guarded_;  // Set if the records have to be guarded.
  std::string_view source_row_;
  std::deque<std::pair<size_t, std::string>> other_text_;
  Buffer bare_;
  Buffer scratch_;
  Buffer lines_;
  std::string quoted_;
};

}  // namespace tstr
