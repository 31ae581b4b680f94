#include "ops/count/totals.h"

#include <algorithm>
#include <numeric>

#include "util/key_table.h"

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

std::string names_in(Fields& fields, const std::string& header) {
  std::string names;
  fields.for_each(header,
                  [&](std::string_view name) { names += cat(names.empty() ? "" : " ", name); });
  return names;
}

/// Keeps a count or a total for each distinct input, and outputs them from the largest down.
template <typename Amount>
class TallyAggregator final : public Aggregator {
 public:
  TallyAggregator(std::optional<Fields> target, std::optional<Fields> terms, const Layout& layout)
      : target_(std::move(target)), terms_(std::move(terms)), layout_(layout) {}

  void add(std::string_view input, std::string_view record) override {
    if (!target_ && (input.size() < record.size() || layout_.is_unquoted_cell(record)))
      input = as_cell(input);
    const size_t number = keys_.add(input);
    if (number == amounts_.size()) amounts_.emplace_back();
    if constexpr (kCounts) {
      ++amounts_[number];
    } else {
      for (const size_t index : terms_->in_record_order(record)) {
        if (read_term(terms_->splitter().text(index), layout_, term_)) amounts_[number] += term_;
      }
    }
  }

  void merge(Aggregator& later) override {
    const auto& other = static_cast<TallyAggregator&>(later);
    const std::vector<size_t> numbers = keys_.add_all(other.keys_);
    amounts_.resize(keys_.size());
    for (size_t i = 0; i < numbers.size(); ++i) amounts_[numbers[i]] += other.amounts_[i];
  }

  bool update_format(TableFormat& format) override {
    const std::string header = format.header.value_or("");
    const std::string title = kCounts ? "count" : names_in(*terms_, header) + "_sum";
    const std::string_view row = row_of(title, target_ ? names_in(*target_, header) : header);
    format = layout_.with_aggregated_rows(std::string(row), {title});
    return true;
  }

  void finish(const Emit& emit) override {
    std::vector<uint32_t> order(amounts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](uint32_t a, uint32_t b) { return amounts_[a] > amounts_[b]; });
    Buffer amount;
    for (const uint32_t number : order) {
      amount.clear();
      Decimal(amounts_[number]).append_to(amount, layout_.numbers().mark);
      emit(row_of(amount.view(), keys_[number]));
    }
  }

 private:
  static constexpr bool kCounts = std::is_integral_v<Amount>;

  std::string_view as_cell(std::string_view text) {
    row_.clear();
    layout_.append_aggregated(text, true, row_);
    return row_.view();
  }

  std::string_view row_of(std::string_view amount, std::string_view key) {
    row_.clear();
    layout_.append_aggregated(amount, true, row_);
    // A key that is a whole row is CSV already.
    const bool is_row = !target_ && layout_.format().csv;
    layout_.append_aggregated(is_row ? "" : key, false, row_);
    if (is_row) row_.append(key);
    return row_.view();
  }

  std::optional<Fields> target_;
  std::optional<Fields> terms_;
  const Layout& layout_;
  KeyTable keys_;
  std::vector<Amount> amounts_;
  Decimal term_;
  Buffer row_;
};

}  // namespace

void expect_one_cell(std::string_view input, std::string_view record, const Layout& layout) {
  const std::optional<csv::Dialect> dialect = layout.format().csv;
  if (dialect && layout.names().size() != 1 && input.size() == record.size() &&
      input.find(dialect->separator) != std::string_view::npos)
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
  if (!keys) layout.watch("1..end", FieldList::Origin::kImplied).is_keys = true;
  const auto start = [target = fields_if(keys, layout), terms = fields_if(amounts, layout),
                      &layout](size_t /*max_record*/) -> std::unique_ptr<Aggregator> {
    if (terms) return std::make_unique<TallyAggregator<Decimal>>(target, terms, layout);
    return std::make_unique<TallyAggregator<int64_t>>(target, terms, layout);
  };
  return {.start = start, .takes_keys = true, .merges = true, .adds_up = amounts.has_value()};
}

}  // namespace tstr::ops
