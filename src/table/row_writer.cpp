#include "table/row_writer.h"

#include "table/fields.h"
#include "table/json/values.h"

namespace tstr {
namespace {

std::string as_key(std::string_view name) {
  Buffer key;
  json::append_string(name, key);
  return key.str();
}

}  // namespace

RowWriter::RowWriter(const TableFormat& from, const TableFormat& to, std::string joiner,
                     std::vector<std::string> names)
    : joiner_(std::move(joiner)),
      dialect_(to.csv),
      is_json_(to.is_json),
      takes_rows_(from.has_cells()),
      copies_written_(from.csv == to.csv && from.is_json == to.is_json),
      follows_quoting_(from.csv && from.csv->has_quotes) {
  if (!is_json_) return;
  names_ = std::move(names);
  for (const std::string& name : names_) keys_.push_back(as_key(name));
}

void RowWriter::start_after(std::string_view row, const FieldSplitter& splitter, Buffer& out) {
  column_ = 0;
  has_cell_ = true;
  if (is_json_) {
    paths_.take(row);
    return object_.start_after(row, kept_ = splitter.members(), out);
  }
  const size_t count = splitter.cells_in_row();
  if (!dialect_) {
    out.append(row);
  } else if (splitter.is_unquoted_cell()) {
    csv::append_cell(row, *dialect_, out);
  } else {
    // Any cells beyond the header's are blank.
    const std::string_view last = splitter.as_written(count - 1);
    out.append({row.data(), last.data() + last.size()});
  }
  if (const size_t width = splitter.layout().names().size();
      count < width && splitter.can_show_empty_fields())
    add_empty(width - count, out);
}

void RowWriter::add_empty(size_t count, Buffer& out) {
  for (; count > 0 && !is_json_; --count) separate(out);
}

void RowWriter::add_member(const Cell& cell, Buffer& out) {
  const size_t column = column_++;
  if (cell.type == CellType::kMissing) return;
  const std::string& name = names_[column];
  // A new key with a dot in it would hide the value at that path.
  if (object_.has_key(name) ||
      (!kept_.empty() && name.find('.') != std::string::npos && !paths_.find(name).empty()))
    fail("this record already has the key ", quote(name), with_facts(Problem::kKeyIsTaken, name));
  object_.append_key(keys_[column], out);
  const bool is_copied = copies_written_ && cell.type == CellType::kText && !cell.written.empty();
  is_copied ? out.append(cell.written) : json::append_value(cell, out);
}

void RowWriter::add_cells_of(std::string_view row, const TableFormat& format, Buffer& out) {
  if (is_json_) return add_members_of(row, out);
  if (format.csv == dialect_) {
    separate(out);
    return out.append(row);
  }
  for (const std::string& text : csv::texts_of(row, *format.csv)) add({text}, out);
}

void RowWriter::add_members_of(std::string_view object, Buffer& out) {
  listed_.clear();
  json::list_members(object, listed_);
  std::optional<UniqueNames> names;
  for (const json::Member& member : listed_) {
    if (!object_.has_key(member.name(name_))) {
      copy_member(member.key, member.value, out);
      continue;
    }
    if (!names) {
      names = names_in(kept_);
      for (const json::Member& other : listed_) names->reserve(other.name(name_));
    }
    copy_member(as_key(names->take(member.name(name_))), member.value, out);
  }
}

void RowWriter::write_before(const Cell& first, std::string_view row, Buffer& out) {
  start(out);
  if (!is_json_) {
    add(first, out);
    if (!takes_rows_) return add({row}, out);
    separate(out);
    return out.append(row);
  }
  listed_.clear();
  json::list_members(row, listed_);
  const bool is_taken =
      std::any_of(listed_.begin(), listed_.end(),
                  [&](const json::Member& member) { return member.name(name_) == names_[0]; });
  object_.append_key(is_taken ? as_key(names_in(listed_).take(names_[0])) : keys_[0], out);
  json::append_value(first, out);
  for (const json::Member& member : listed_) copy_member(member.key, member.value, out);
  finish(out);
}

void RowWriter::copy_member(std::string_view key, std::string_view value, Buffer& out) {
  object_.append_key(key, out);
  scratch_.clear();
  out.append(json::on_one_line(value, scratch_));
}

UniqueNames RowWriter::names_in(std::span<const json::Member> members) {
  UniqueNames names;
  for (const json::Member& member : members) names.reserve(member.name(name_));
  return names;
}

}  // namespace tstr
