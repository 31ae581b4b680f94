// Tells an operation how its records are split into fields, what the columns are called, and where
// it is in the input. Each thread has one Layout for each step, and operations point to it.
#pragma once

#include <deque>
#include <memory>

#include "regex/regex.h"
#include "table/column_names.h"
#include "table/csv.h"
#include "table/formula_guard.h"
#include "table/json/key_watch.h"
#include "table/position_checks.h"
#include "table/row_writer.h"
#include "table/selection.h"
#include "table/table_format.h"
#include "table/unit_watch.h"
#include "util/input_warning.h"

namespace tstr {

/// What separates fields: literal text, the matches of a pattern, or by default runs of blanks.
struct Separator {
  std::string text;
  std::shared_ptr<const regex::Regex> pattern;

  bool is_blanks() const { return text.empty() && !pattern; }
  /// What goes between fields that are written.
  std::string joiner() const { return text.empty() ? " " : text; }
};

struct LayoutOptions {
  Separator separator;
  TableFormat format;  ///< Applies until an input supplies its own.
  bool has_names = false;
  bool allows_formulas = false;
};

class Layout final : private AmbiguityListener {
 public:
  explicit Layout(const LayoutOptions& options)
      : writer(options.format, options.format, options.separator.joiner(), {}),
        formulas(!options.allows_formulas),
        options_(options),
        format_(options.format),
        numbers_(format_.numbers) {
    numbers_.unit_listener = &units;
  }
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;

  const Separator& separator() const { return options_.separator; }
  /// Whether the run reads tables whose columns have names.
  bool has_names() const { return options_.has_names; }
  const TableFormat& format() const { return format_; }
  const NumberStyle& numbers() const { return numbers_; }
  /// The names in the header. In JSON, they are the known keys and then the watched paths.
  const std::vector<std::string>& names() const { return columns_.all(); }

  /// How many columns are known to be there, which can be 0 if there is no header.
  size_t width() const { return std::max(names().size(), format_.borrows_decimal_mark.size()); }

  /// Registers a list of fields. The result is updated to match the header of each input.
  FieldList& watch(std::string_view list, FieldList::Origin origin = FieldList::Origin::kList);
  const FieldList& watch_name(const std::string& name);

  /// Adopts the format of an input. Fails unless each watched name matches exactly one column.
  void take(const TableFormat& format);
  /// Checks that the positions in the lists mean what the user most likely thinks they do. It is
  /// enough for one thread to call this, after take().
  void check_positions();

  /// The text of its cell, if the record is a row of just one; otherwise the record.
  std::string_view input_text(std::string_view record, Buffer& scratch) const {
    if (format_.csv) return names().size() <= 1 ? text_of_lone_cell(record, scratch) : record;
    return format_.keys.size() == 1 ? text_of_lone_member(record, scratch) : record;
  }
  bool has_one_column() const {
    return format_.csv ? names().size() == 1 : format_.keys.size() == 1;
  }
  /// Whether `input`, which is what an aggregate was given of `record`, is a row of several cells.
  bool has_several_cells(std::string_view input, std::string_view record) const {
    return input.size() == record.size() && format_.has_cells() && !has_one_column() &&
           (format_.is_json || input.find(format_.csv->separator) != std::string_view::npos);
  }
  /// Returns a row in a form that can follow other cells. Two rows of one cell have the same form
  /// if they have the same text.
  std::string_view as_cells(std::string_view record, Buffer& scratch) const;

  /// Whether this is a row such as `Smith, John` in a table of one column. All of it is then the
  /// text of its cell, which has to be quoted before it can be part of a wider row.
  bool is_unquoted_cell(std::string_view row) const {
    return names().size() == 1 && format_.csv && csv::has_text_after_cells(row, 1, *format_.csv);
  }

  // A step that makes rows calls one of the next two, and gives the result to write_columns().

  /// The format of rows of the same kind as the input's.
  TableFormat new_rows() const;
  /// The format of an aggregate's rows. They are separated by tabs unless the run reads a table of
  /// cells. If it reads CSV or TSV, they are that even if the aggregate's own input is plain text.
  TableFormat aggregated_rows() const;
  /// Gives `format` these columns, and makes `writer` write its rows. `joiner` is for plain fields.
  void write_columns(TableFormat& format, std::vector<std::string> names, std::string joiner);
  /// The same for a step that adds these columns after those of each row.
  void add_columns(TableFormat& format, const std::vector<std::string>& names);
  /// The same for one that puts a column before them, with RowWriter::write_before().
  void add_first_column(TableFormat& format, std::string name, std::string joiner);

  std::string_view file;
  std::string_view record;  ///< The whole record, when the input is one of its fields.
  mutable std::string_view last_split_row;  ///< It shows which column a number came from.
  size_t number = 0;                        ///< The record's number, if the step needs it.
  size_t number_in_file = 0;
  const json::KeyIndex* json_keys = nullptr;
  mutable json::KeyWatch key_watch;
  RowWriter writer;
  FormulaGuard formulas;
  std::vector<InputWarning> warnings;
  mutable UnitWatch units{*this};

 private:
  FieldList& add(Selection selection, FieldList::Origin origin);
  bool reads_only_computed_columns() const;
  void warn_of_possible_title(const WiderRows& rows);
  bool may_read_borrowed_mark() const;
  void note_ambiguous(std::string_view text) override;
  std::string_view text_of_lone_cell(std::string_view row, Buffer& scratch) const;
  std::string_view text_of_lone_member(std::string_view record, Buffer& scratch) const;
  void find_columns_in_header();
  void find_columns_in_json();
  size_t position_of(const std::string& name);

  LayoutOptions options_;
  TableFormat format_;
  NumberStyle numbers_;
  ColumnNames columns_;
  std::deque<FieldList> lists_;
  PositionsAcrossInputs across_inputs_;
};

}  // namespace tstr
