#include "ops/count/totals.h"

#include <cstring>
#include <utility>

#include "ops/count/series.h"
#include "table/fields.h"
#include "util/key_table.h"
#include "util/message.h"

namespace tstr::ops {
namespace {

class StatsAggregator final : public Aggregator {
 public:
  StatsAggregator(const StatsRequest& request, Layout& layout)
      : wanted_(parse_statistics(request.what)),
        target_(fields_if(request.fields, layout)),
        keys_(request.by ? std::optional(Fields::keys(*request.by, layout)) : std::nullopt),
        layout_(layout) {
    if (!keys_) groups_.add("");
    if (!target_) series_.emplace_back(wanted_);
  }

  void add(std::string_view whole, std::string_view record) override {
    const size_t group = keys_ ? groups_.add(key_of(record)) : 0;
    if (!target_) {
      if (series_[0].takes_numbers()) expect_one_cell(whole, record, layout_);
      return series_[0].add(group, whole, layout_);
    }
    size_t index = 0;
    target_->for_each(record,
                      [&](std::string_view input) { series(index++).add(group, input, layout_); });
  }

  void merge(Aggregator& later) override {
    auto& other = static_cast<StatsAggregator&>(later);
    const std::vector<size_t> groups = groups_.add_all(other.groups_);
    for (size_t index = 0; index < other.series_.size(); ++index)
      series(index).merge(other.series_[index], groups);
  }

  bool update_format(TableFormat& format) override {
    const std::string header = format.header.value_or("");
    start_row(keys_ ? key_of(header) : "");
    std::vector<std::string> computed;
    const auto add_titles = [&](const std::string& prefix) {
      for (const Statistic& statistic : wanted_) {
        const std::string title = prefix + statistic.name;
        add_to_row(title);
        if (statistic.kind != Statistic::Kind::kFirst && statistic.kind != Statistic::Kind::kLast)
          computed.push_back(title);
      }
    };
    if (target_)
      target_->for_each(header, [&](std::string_view name) { add_titles(cat(name, '_')); });
    if (!target_) add_titles("");
    format = layout_.with_aggregated_rows(row_.str(), computed);
    return true;
  }

  void finish(const Emit& emit) override {
    // A field that no record had still has its columns.
    size_t named = 0;
    if (target_)
      target_->for_each(layout_.format().header.value_or(""),
                        [&](std::string_view /*name*/) { series(named++); });
    Buffer figure;
    for (size_t group = 0; group < groups_.size(); ++group) {
      start_row(groups_[group]);
      for (Series& one : series_) {
        for (const Statistic& statistic : wanted_) {
          figure.clear();
          one.append(statistic, group, layout_.numbers().mark, figure);
          add_to_row(figure.view());
        }
      }
      emit(row_.view());
    }
  }

 private:
  Series& series(size_t index) {
    return index < series_.size() ? series_[index] : series_.emplace_back(wanted_);
  }

  /// Returns the key of the record's group: each key field, preceded by its size.
  std::string_view key_of(std::string_view record) {
    key_.clear();
    keys_->for_each(record, [&](std::string_view field) {
      const size_t size = field.size();
      std::memcpy(key_.extend(sizeof size), &size, sizeof size);
      key_.append(field);
    });
    return key_.view();
  }

  void start_row(std::string_view key) {
    row_.clear();
    is_row_empty_ = true;
    for (size_t size = 0; !key.empty(); key.remove_prefix(sizeof size + size)) {
      std::memcpy(&size, key.data(), sizeof size);
      add_to_row(key.substr(sizeof size, size));
    }
  }

  void add_to_row(std::string_view text) {
    layout_.append_aggregated(text, std::exchange(is_row_empty_, false), row_);
  }

  std::vector<Statistic> wanted_;
  std::optional<Fields> target_;
  std::optional<Fields> keys_;
  const Layout& layout_;
  KeyTable groups_;
  std::vector<Series> series_;
  Buffer key_;
  Buffer row_;
  bool is_row_empty_ = true;
};

}  // namespace

Aggregate stats(const StatsRequest& request, Layout& layout) {
  return {.start = [empty = StatsAggregator(request, layout)](
                       size_t /*max_record*/) { return std::make_unique<StatsAggregator>(empty); },
          .merges = true,
          .adds_up = true};
}

}  // namespace tstr::ops
