#include "ops/tables/merge.h"

namespace tstr::ops {
namespace {

void expect_same_key_count(const JoinKey& key, const JoinTable& table) {
  const std::optional<size_t> ours = key.count();
  const std::optional<size_t> theirs = table.key_count();
  if (ours && theirs && ours != theirs)
    fail("the key has ", *ours, *ours == 1 ? " column" : " columns", " in the input, but ", *theirs,
         " in the other file", Problem::kKeyCountsDiffer);
}

/// Later steps read the numbers of both tables in one style.
NumberStyle style_for_both(NumberStyle input, const NumberStyle& other) {
  if (other.is_guessed) return input;
  if (input.is_guessed) return other;
  input.is_guessed = input.mark != other.mark;
  return input;
}

class Merger {
 public:
  Merger(std::shared_ptr<const JoinTable> table, JoinKey key, bool keeps_unmatched, Layout& layout)
      : table_(std::move(table)),
        key_(std::move(key)),
        keeps_unmatched_(keeps_unmatched),
        layout_(&layout),
        splitter_(layout) {}

  /// Starts to load the matches of the next rows. It keeps the key of each simple row, which then
  /// does not have to be split again.
  void look_ahead(std::span<const std::string_view> rows) {
    known_keys_.assign(rows.size(), std::nullopt);
    next_row_ = 0;
    hashes_.clear();
    for (size_t index = 0; index < rows.size(); ++index) {
      const bool is_simple = key_.fields().is_single() && splitter_.is_simple_row(rows[index]);
      if (!is_simple && !table_->rows().is_large()) continue;
      splitter_.split(rows[index], key_.fields().most());
      const std::optional<std::string_view> text = key_.read(splitter_);
      if (!text) continue;
      const RowsByKey::Key key(*text);
      hashes_.push_back(key.hash);
      if (is_simple) known_keys_[index] = key;
    }
    table_->rows().prefetch(hashes_);
  }

  void apply(std::string_view row, Buffer& out, const Emit& emit) {
    std::optional<RowsByKey::Key> key;
    if (next_row_ < known_keys_.size()) key = known_keys_[next_row_++];
    const bool is_simple = key || splitter_.is_simple_row(row);
    if (!key) key = read_key(row, is_simple);
    const auto write = [&](const RowsByKey::Row& other) {
      RowWriter& writer = layout_->writer;
      out.clear();
      is_simple ? writer.start_after_simple(row, out) : writer.start_after(row, splitter_, out);
      if (other.count > 0 || !other.cells.empty())
        writer.add_cells_of(other.cells, table_->layout().format(), out);
      if (splitter_.can_show_empty_fields()) writer.add_empty(table_->width() - other.count, out);
      writer.finish(out);
      emit(out.view());
    };
    const bool has_match = key && table_->rows().for_each_match(*key, write);
    if (!has_match && keeps_unmatched_) write({});
  }

 private:
  /// Also splits off all the fields that are needed to write the row.
  std::optional<RowsByKey::Key> read_key(std::string_view row, bool is_simple) {
    size_t most = key_.fields().most();
    if (!is_simple)
      most = layout_->format().header ? SIZE_MAX : std::max(splitter_.whole_row(), most);
    splitter_.split(row, most);
    expect_name_for_each_field(splitter_);
    return std::optional<RowsByKey::Key>(key_.read(splitter_));
  }

  std::shared_ptr<const JoinTable> table_;
  JoinKey key_;
  bool keeps_unmatched_;
  Layout* layout_;
  FieldSplitter splitter_;
  std::vector<std::optional<RowsByKey::Key>> known_keys_;
  size_t next_row_ = 0;
  std::vector<uint32_t> hashes_;
};

}  // namespace

Operation merge(const std::shared_ptr<const JoinTable>& table, std::string_view key_list,
                MergedRows rows, Layout& layout) {
  const JoinKey key(key_list, layout);
  expect_same_key_count(key, *table);
  if (rows == MergedRows::kUnmatched)
    return Test{[table, key = key, splitter = FieldSplitter(layout)](std::string_view row) mutable {
      splitter.split(row, key.fields().most());
      const std::optional<std::string_view> text = key.read(splitter);
      return !text || !table->rows().has_key(RowsByKey::Key(*text));
    }};
  const auto update_format = [table, key, &layout](TableFormat& format) {
    const TableFormat& other = table->layout().format();
    if (other.is_json != format.is_json)
      fail(
          "the input to this step is plain text, so it cannot be merged with JSON; merge in an "
          "earlier step");
    expect_same_key_count(key, *table);
    format.numbers = style_for_both(format.numbers, other.numbers);
    layout.add_columns(format, format.is_json
                                   ? table->names()
                                   : UniqueNames(layout.names()).take_all(table->names()));
  };
  const auto merger = std::make_shared<Merger>(table, key, rows == MergedRows::kAll, layout);
  OneToMany merging{.apply = std::bind_front(&Merger::apply, merger),
                    .sets_status = rows == MergedRows::kMatched,
                    .update_format = update_format};
  // Splitting at a pattern is slow, and can fail.
  if (!layout.separator().pattern)
    merging.look_ahead = std::bind_front(&Merger::look_ahead, merger);
  return merging;
}

}  // namespace tstr::ops
