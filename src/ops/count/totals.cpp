#include "ops/count/totals.h"

#include <algorithm>
#include <numeric>

#include "ops/count/groups.h"
#include "ops/count/lookalike_keys.h"

namespace tstr::ops {
namespace {

class SumAggregator final : public Aggregator {
 public:
  explicit SumAggregator(const Layout& layout) : layout_(layout) {}

  void add(std::string_view input, std::string_view record) override {
    expect_one_cell(input, record, layout_);
    if (read_term(input, layout_, term_)) total_ += term_;
  }

  void merge(Aggregator& later) override { total_ += static_cast<SumAggregator&>(later).total_; }

  void finish(const Emit& emit) override {
    Buffer text;
    total_.append_to(text, layout_.numbers().mark);
    emit(text.view());
  }

 private:
  const Layout& layout_;
  Decimal total_;
  Decimal term_;
};

std::string names_in(Fields& fields) {
  std::string names;
  for (const std::string& name : fields.names()) names += cat(names.empty() ? "" : " ", name);
  return names;
}

/// Keeps a count or a total for each distinct input, and outputs them from the largest down.
template <typename Amount>
class TallyAggregator final : public Aggregator {
 public:
  TallyAggregator(std::optional<Fields> target, std::optional<Fields> terms, Layout& layout)
      : target_(std::move(target)), terms_(std::move(terms)), layout_(layout) {}

  void add(std::string_view /*input*/, std::string_view record) override {
    if (!target_)
      return count(
          groups_.add(layout_.format().has_cells() ? layout_.as_cells(record, row_) : record),
          record);
    const FieldSplitter& splitter = target_->splitter();
    const auto count_cell = [&](size_t index) {
      count(groups_.add(splitter.cell(index), splitter.is_json()), record);
    };
    target_->for_each_index(record, count_cell, [&](bool is_single) {
      if (is_single) count_cell(splitter.size());
    });
  }

  void merge(Aggregator& later) override {
    const auto& other = static_cast<TallyAggregator&>(later);
    const std::vector<size_t> numbers = groups_.merge(other.groups_);
    amounts_.resize(groups_.size());
    for (size_t i = 0; i < numbers.size(); ++i) amounts_[numbers[i]] += other.amounts_[i];
  }

  bool update_format(TableFormat& format) override {
    const std::string title = kCounts ? "count" : names_in(*terms_) + "_sum";
    format = layout_.aggregated_rows();
    format.computed.insert(title);
    target_ ? layout_.write_columns(format, {title, names_in(*target_)}, "\t")
            : layout_.add_first_column(format, title, "\t");
    return true;
  }

  void finish(const Emit& emit) override {
    LookalikeKeys(layout_.warnings).check(groups_.keys());
    std::vector<uint32_t> order(amounts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](uint32_t a, uint32_t b) { return amounts_[a] > amounts_[b]; });
    Buffer amount;
    for (const uint32_t group : order) {
      amount.clear();
      Decimal(amounts_[group]).append_to(amount, layout_.numbers().mark);
      emit(row_of({amount.view(), CellType::kNumberOrText}, group));
    }
  }

 private:
  static constexpr bool kCounts = std::is_integral_v<Amount>;

  void count(size_t group, std::string_view record) {
    if (group == amounts_.size()) amounts_.emplace_back();
    if constexpr (kCounts) {
      ++amounts_[group];
    } else {
      for (const size_t index : terms_->in_record_order(record)) {
        if (read_term(terms_->splitter().text(index), layout_, term_)) amounts_[group] += term_;
      }
    }
  }

  std::string_view row_of(const Cell& amount, size_t group) {
    RowWriter& writer = layout_.writer;
    row_.clear();
    if (target_) {
      writer.start(row_);
      writer.add(amount, row_);
      groups_.write_key(group, true, writer, row_);
      writer.finish(row_);
    } else {
      writer.write_before(amount, groups_.keys()[group], row_);
    }
    return row_.view();
  }

  std::optional<Fields> target_;
  std::optional<Fields> terms_;
  Layout& layout_;
  Groups groups_;
  std::vector<Amount> amounts_;
  Decimal term_;
  Buffer row_;
};

}  // namespace

void expect_one_cell(std::string_view input, std::string_view record, const Layout& layout) {
  if (layout.has_several_cells(input, record))
    fail("expected one number, but the row ", quote(record), " has several cells",
         Problem::kSeveralCellsInTotal);
}

Aggregate sum(const Layout& layout) {
  return {
      .start = [&layout](size_t /*max_record*/) { return std::make_unique<SumAggregator>(layout); },
      .merges = true,
      .adds_up = true};
}

Aggregate tally(const std::optional<std::string>& keys, const std::optional<std::string>& amounts,
                Layout& layout) {
  // Without key fields, whole rows are the keys.
  if (!keys) layout.watch("1..end", FieldList::Origin::kWholeRow).is_keys = true;
  const auto start = [target = fields_if(keys, layout), terms = fields_if(amounts, layout),
                      &layout](size_t /*max_record*/) -> std::unique_ptr<Aggregator> {
    if (terms) return std::make_unique<TallyAggregator<Decimal>>(target, terms, layout);
    return std::make_unique<TallyAggregator<int64_t>>(target, terms, layout);
  };
  return {.start = start, .merges = true, .adds_up = amounts.has_value()};
}

}  // namespace tstr::ops
