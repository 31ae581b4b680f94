#include "table/layout.h"

#include <algorithm>

#include "table/fields.h"
#include "util/key_table.h"

namespace tstr {
namespace {

void find_most(FieldList& list) {
  list.most = 0;
  for (const SelectedRange& range : list.ranges) {
    const bool counts_from_end =
        range.first.kind == Bound::Kind::kFromEnd || range.last.kind == Bound::Kind::kFromEnd;
    list.most = counts_from_end ? SIZE_MAX : std::max(list.most, range.last.number);
  }
}

}  // namespace

FieldList& Layout::add(Selection selection, FieldList::Origin origin) {
  find_most(lists_.emplace_back(FieldList{std::move(selection), origin}));
  return lists_.back();
}

FieldList& Layout::watch(std::string_view list, FieldList::Origin origin) {
  return add(
      parse_selection(list, options_.has_names ? SelectionKind::kColumns : SelectionKind::kFields),
      origin);
}

const FieldList& Layout::watch_name(const std::string& name) {
  if (!options_.has_names)
    fail("$", printable(name), " refers to a column by name, but the input has no header",
         with_facts(Problem::kNameWithoutHeader, printable(name)));
  const Bound bound{Bound::Kind::kName, 0, name};
  return add({{bound, bound, true}}, FieldList::Origin::kExpression);
}

size_t Layout::position_of(const std::string& name) {
  if (!format_.header)
    fail("unknown column ", quote(name),
         ": the input to this step has no header; use the column number instead");
  return columns_.position_of(name, format_.csv && !format_.csv->has_quotes);
}

void Layout::find_columns_in_header() {
  if (format_.header) {
    FieldSplitter splitter(*this);
    columns_ = ColumnNames(splitter.split(*format_.header, SIZE_MAX));
  }
  for (FieldList& list : lists_) {
    for (SelectedRange& range : list.ranges) {
      for (Bound* const bound : {&range.first, &range.last}) {
        if (bound->kind == Bound::Kind::kName) bound->number = position_of(bound->text);
      }
    }
  }
}

/// Each name that is not among the known keys becomes a further column. If no keys are known, there
/// are no positions, so a word such as 2024 or end in a list is a name too.
void Layout::find_columns_in_json() {
  const size_t known = format_.keys.size();
  KeyTable names;
  for (const std::string& key : format_.keys) names.add(key);
  const auto resolve = [&](Bound& bound, bool may_be_name) {
    const bool is_name = bound.kind == Bound::Kind::kName ||
                         (may_be_name && (known == 0 || names.find(bound.text) < known));
    if (is_name) {
      bound = {Bound::Kind::kName, names.add(bound.text) + 1, bound.text};
      if (bound.number > known) key_watch.expect(bound.number - 1, bound.text);
    } else if (bound.kind == Bound::Kind::kFromEnd) {
      bound = {Bound::Kind::kNumber, indices_of({bound, bound}, known).second, bound.text};
    }
  };
  for (FieldList& list : lists_) {
    if (list.origin == FieldList::Origin::kWholeRow) continue;
    const bool is_list = list.origin == FieldList::Origin::kList;
    for (SelectedRange& range : list.ranges) {
      const bool is_named = range.is_single && (is_list || range.first.kind == Bound::Kind::kName);
      if (known == 0 && !is_named)
        fail("the fields of a JSON record have no fixed positions", Problem::kJsonHasNoPositions);
      resolve(range.first, is_list);
      resolve(range.last, is_list);
    }
  }
  std::vector<std::string_view> all(names.size());
  for (size_t index = 0; index < all.size(); ++index) all[index] = names[index];
  columns_ = ColumnNames(all);
}

void Layout::take(const TableFormat& format) {
  format_ = format;
  columns_ = {};
  format.is_json ? find_columns_in_json() : find_columns_in_header();
  for (FieldList& list : lists_) {
    for (const auto& [first, last, is_single, closes_on_first] : list.ranges) {
      if (first.kind != Bound::Kind::kFromEnd && last.kind != Bound::Kind::kFromEnd &&
          first.number > last.number)
        fail("the range runs backward, from column ", first.number, " to column ", last.number,
             "; put the leftmost column first");
    }
    find_most(list);
  }
  numbers_ = format.numbers;
  numbers_.unit_listener = &units;
  if (reads_only_computed_columns()) numbers_.is_guessed = false;
  if (may_read_borrowed_mark()) numbers_.listener = this;
}

bool Layout::may_read_borrowed_mark() const {
  const std::vector<bool>& borrows = format_.borrows_decimal_mark;
  if (borrows.size() <= 1) return !borrows.empty() && borrows[0];
  const auto has_such_column = [&](const SelectedRange& range) {
    const auto [begin, end] = indices_of(range, width());
    for (size_t column = begin; column < std::min(end, borrows.size()); ++column) {
      if (borrows[column]) return true;
    }
    return false;
  };
  return std::any_of(lists_.begin(), lists_.end(), [&](const FieldList& list) {
    return !list.is_keys && std::any_of(list.ranges.begin(), list.ranges.end(), has_such_column);
  });
}

void Layout::note_ambiguous(std::string_view text) {
  const std::vector<bool>& borrows = format_.borrows_decimal_mark;
  const std::string_view row = last_split_row;
  // A lone cell can be read without being split.
  bool is_borrowed = lists_.empty() || names().size() == 1;
  const csv::Dialect dialect = format_.csv.value_or(format_.written);
  Buffer scratch;
  for (size_t column = 0, at = 0; !is_borrowed && column < borrows.size() && at <= row.size();
       ++column) {
    const std::string_view cell = csv::cell_at(row, at, dialect);
    const std::string_view cell_text = csv::text_of(cell, dialect, scratch);
    is_borrowed = borrows[column] && number_in(cell_text, numbers_) == text;
    at += cell.size() + 1;
  }
  if (!is_borrowed) return;
  numbers_.listener = nullptr;
  const bool is_point = numbers_.mark == '.';
  warnings.push_back(
      {{quote(text), " is read with a decimal ", is_point ? "point" : "comma",
        " only because other columns use one",
        with_facts(Problem::kBorrowedDecimalMark, numbers_.mark, is_point ? ',' : '.')}});
}

void Layout::check_positions() {
  if (!format_.header) return;
  if (format_.wider_rows) warn_of_possible_title(*format_.wider_rows);
  if (std::optional<InputWarning> warning = across_inputs_.check(lists_, columns_))
    warnings.push_back(std::move(*warning));
  if (std::optional<InputWarning> warning = find_positions_that_are_names(lists_, columns_))
    warnings.push_back(std::move(*warning));
}

void Layout::warn_of_possible_title(const WiderRows& rows) {
  const auto needs_second_column = [](const FieldList& list) {
    return list.most > 1 && list.most != SIZE_MAX;
  };
  if (!rows.are_most && std::none_of(lists_.begin(), lists_.end(), needs_second_column)) return;
  warnings.push_back({{"reading the input as a table with one column",
                       with_facts(Problem::kPossibleTitle, rows.lines_above), ", but line ",
                       rows.lines_above + 1, " looks like the header of a wider table"}});
}

bool Layout::reads_only_computed_columns() const {
  const auto is_among_them = [&](const std::string& name) {
    return format_.computed.contains(name);
  };
  if (lists_.empty())
    return !names().empty() && std::all_of(names().begin(), names().end(), is_among_them);
  const auto is_computed = [&](const SelectedRange& range) {
    const size_t index = range.first.kind == Bound::Kind::kFromEnd
                             ? names().size() - 1 - range.first.number
                             : range.first.number - 1;
    return range.is_single && index < names().size() && is_among_them(names()[index]);
  };
  return std::all_of(lists_.begin(), lists_.end(), [&](const FieldList& list) {
    return list.is_keys || std::all_of(list.ranges.begin(), list.ranges.end(), is_computed);
  });
}

std::string_view Layout::text_of_lone_cell(std::string_view row, Buffer& scratch) const {
  const std::string_view cell = csv::cell_at(row, 0, *format_.csv);
  if (cell.size() < row.size() && (names().empty() || is_unquoted_cell(row))) return row;
  scratch.clear();
  return csv::text_of(cell, *format_.csv, scratch);
}

std::string_view Layout::text_of_lone_member(std::string_view record, Buffer& scratch) const {
  std::vector<json::Member> members;
  json::list_members(record, members);
  scratch.clear();
  return json::cell_of(members.empty() ? "" : members[0].value, scratch).text;
}

std::string_view Layout::as_cells(std::string_view record, Buffer& scratch) const {
  scratch.clear();
  if (format_.is_json) return json::on_one_line(record, scratch);
  if (!format_.csv) return record;
  const std::string_view text = input_text(record, scratch);
  if (text.size() == record.size() && !is_unquoted_cell(record)) return record;
  Buffer cell;
  csv::append_cell(text, format_.written, cell);
  scratch.swap(cell);
  return scratch.view();
}

TableFormat Layout::new_rows() const {
  TableFormat format = format_;
  if (format.csv) format.csv = format.written;
  format.has_whole_rows = format.is_formatted = false;
  format.borrows_decimal_mark.clear();
  format.wider_rows.reset();
  return format;
}

TableFormat Layout::aggregated_rows() const {
  TableFormat format = new_rows();
  if (options_.format.csv) format.csv = format.written;
  return format;
}

void Layout::write_columns(TableFormat& format, std::vector<std::string> names,
                           std::string joiner) {
  if (format.is_json) names = UniqueNames().take_all(std::move(names));
  format.keys = format.is_json ? names : std::vector<std::string>();
  writer = RowWriter(format_, format, std::move(joiner), format.keys);
  if (!format.header) return;
  Buffer header;
  writer.start(header);
  for (const std::string& name : names) writer.add({name}, header);
  format.header = header.str();
}

void Layout::add_columns(TableFormat& format, const std::vector<std::string>& names) {
  writer = RowWriter(format_, format, separator().joiner(), names);
  if (!format.keys.empty()) {
    for (const std::string& name : UniqueNames(format.keys).take_all(names))
      format.keys.push_back(name);
  }
  if (!format.header) return;
  Buffer header;
  writer.start(header);
  writer.add_empty(1, header);
  for (const std::string& name : names) writer.add({name}, header);
  *format.header += header.view();
}

void Layout::add_first_column(TableFormat& format, std::string name, std::string joiner) {
  if (!format.keys.empty()) {
    name = UniqueNames(format.keys).take(name);
    format.keys.insert(format.keys.begin(), name);
  }
  writer = RowWriter(format_, format, std::move(joiner), {name});
  if (!format.header) return;
  Buffer header;
  writer.write_before({name}, *format.header, header);
  format.header = header.str();
}

}  // namespace tstr
