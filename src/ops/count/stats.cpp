// The `stats` operation, which computes statistics of fields for all records or for each group.
#include "ops/count/totals.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "ops/count/groups.h"
#include "ops/count/lookalike_keys.h"
#include "ops/count/percentiles.h"
#include "util/message.h"
#include "value/arithmetic.h"

namespace tstr::ops {
namespace {

struct Statistic {
  enum class Kind : uint8_t {
    kCount,
    kSum,
    kMean,
    kMin,
    kMax,
    kStddev,
    kDistinct,
    kFirst,
    kLast,
    kPercentile
  };

  std::string name;
  Kind kind;
  Decimal percent;
};

/// Accumulates statistics of one field for each group of records, keeping only what was asked for.
class Series {
 public:
  explicit Series(std::span<const Statistic> wanted);

  bool takes_numbers() const { return takes_numbers_; }

  /// Blank input is skipped.
  void add(size_t group, const Cell& cell, const Layout& layout);
  /// `groups` maps each group number of `later` to the number of the same group here.
  void merge(Series& later, std::span<const size_t> groups);
  /// The result is missing if the group has too few values. Its text may be in `scratch`.
  Cell result(const Statistic& statistic, size_t group, char mark, Buffer& scratch);

 private:
  using Kind = Statistic::Kind;

  struct KeptCell {
    std::string text;
    CellType type = CellType::kMissing;

    void assign(const Cell& cell) {
      text = cell.text;
      type = cell.type;
    }
  };

  static unsigned bit(Kind kind) { return 1U << static_cast<unsigned>(kind); }
  bool wants(Kind kind) const { return (wanted_ & bit(kind)) != 0; }
  bool wants_range() const { return wants(Kind::kMin) || wants(Kind::kMax); }
  void make_room(size_t group) {
    if (group >= counts_.size()) grow_to_hold(group);
  }
  void grow_to_hold(size_t group);
  /// GCC drops a call to a function that does nothing but prefetch, so this has to be inlined.
  [[gnu::always_inline]] void prefetch(size_t group) const {
    if (group >= counts_.size()) return;
    __builtin_prefetch(&counts_[group]);
    if (wants(Kind::kSum)) __builtin_prefetch(&sums_[group]);
    if (wants(Kind::kMin)) __builtin_prefetch(&leasts_[group]);
    if (wants(Kind::kMax)) __builtin_prefetch(&greatests_[group]);
    if (wants(Kind::kPercentile)) __builtin_prefetch(&values_[group]);
  }
  void note_distinct(size_t group, std::string_view input);
  void note_range(size_t group, const Decimal& least, const Decimal& greatest);
  std::optional<Decimal> figure(const Statistic& statistic, size_t group);

  unsigned wanted_ = 0;
  bool takes_numbers_;
  std::vector<int64_t> counts_;
  std::vector<Decimal> sums_;
  std::vector<Decimal> squares_;
  std::vector<Decimal> leasts_;
  std::vector<Decimal> greatests_;
  std::vector<Percentiles> values_;
  std::vector<KeptCell> firsts_;
  std::vector<KeptCell> lasts_;
  std::vector<int64_t> distinct_;
  KeyTable seen_;  // Each key is a group's number followed by a value.
  Buffer key_;
  Decimal term_;
};

Statistic parse_statistic(std::string_view name) {
  if (name.size() < 2 || name[0] != 'p' || !ascii::is_digit(name[1]))
    return {std::string(name),
            static_cast<Statistic::Kind>(choose("statistic", name, statistic_names())),
            Decimal(50)};
  const std::optional<Decimal> percent = Decimal::parse(name.substr(1));
  if (!percent || *percent > Decimal(100))
    fail("invalid percentile ", quote(name), ": expected p0 to p100");
  return {std::string(name), Statistic::Kind::kPercentile, *percent};
}

std::vector<Statistic> parse_statistics(std::string_view list) {
  std::vector<Statistic> statistics;
  for (size_t at = 0; at <= list.size(); at += statistics.back().name.size() + 1)
    statistics.push_back(parse_statistic(list.substr(at, list.find(',', at) - at)));
  return statistics;
}

Series::Series(std::span<const Statistic> wanted) {
  for (const Statistic& statistic : wanted) wanted_ |= bit(statistic.kind);
  if (wants(Kind::kMean) || wants(Kind::kStddev)) wanted_ |= bit(Kind::kSum);
  takes_numbers_ =
      wants(Kind::kSum) || wants(Kind::kMin) || wants(Kind::kMax) || wants(Kind::kPercentile);
}

void Series::grow_to_hold(size_t group) {
  // Each chunk starts with no groups, so growing by one at a time would be slow.
  const size_t size = group + 1 + std::min<size_t>(group, 255);
  const auto resize = [size](auto& column) {
    // Moving a large column is slow, and memory that is reserved but not yet used costs nothing.
    if (size > column.capacity()) column.reserve(4 * column.capacity());
    column.resize(size);
  };
  resize(counts_);
  const auto grow = [&](Kind kind, auto& column) {
    if (wants(kind)) resize(column);
  };
  grow(Kind::kSum, sums_);
  grow(Kind::kStddev, squares_);
  grow(Kind::kMin, leasts_);
  grow(Kind::kMax, greatests_);
  grow(Kind::kPercentile, values_);
  grow(Kind::kFirst, firsts_);
  grow(Kind::kLast, lasts_);
  grow(Kind::kDistinct, distinct_);
}

void Series::note_distinct(size_t group, std::string_view input) {
  key_.clear();
  std::memcpy(key_.extend(sizeof group), &group, sizeof group);
  key_.append(input);
  const size_t known = seen_.size();
  if (seen_.add(key_.view()) == known) ++distinct_[group];
}

void Series::note_range(size_t group, const Decimal& least, const Decimal& greatest) {
  const bool is_first = counts_[group] == 0;
  if (wants(Kind::kMin) && (is_first || least < leasts_[group])) leasts_[group] = least;
  if (wants(Kind::kMax) && (is_first || greatest > greatests_[group])) greatests_[group] = greatest;
}

void Series::add(size_t group, const Cell& cell, const Layout& layout) {
  const std::string_view input = cell.text;
  make_room(group);
  if (takes_numbers_ ? !read_term(input, layout, term_)
                     : std::all_of(input.begin(), input.end(), ascii::is_space))
    return;
  if (wants(Kind::kSum)) sums_[group] += term_;
  if (wants(Kind::kStddev)) squares_[group] += term_ * term_;
  if (wants(Kind::kPercentile)) values_[group].add(term_);
  if (wants(Kind::kFirst) && counts_[group] == 0) firsts_[group].assign(cell);
  if (wants(Kind::kLast)) lasts_[group].assign(cell);
  if (wants(Kind::kDistinct)) note_distinct(group, input);
  if (wants_range()) note_range(group, term_, term_);
  ++counts_[group];
}

void Series::merge(Series& later, std::span<const size_t> groups) {
  for (size_t from = 0; from < later.counts_.size(); ++from) {
    if (const size_t ahead = from + 4 * KeyTable::kAhead; ahead < groups.size())
      prefetch(groups[ahead]);
    if (later.counts_[from] == 0) continue;
    const size_t group = groups[from];
    make_room(group);
    if (wants(Kind::kSum)) sums_[group] += later.sums_[from];
    if (wants(Kind::kStddev)) squares_[group] += later.squares_[from];
    if (wants(Kind::kPercentile)) values_[group].merge(later.values_[from]);
    if (wants(Kind::kFirst) && counts_[group] == 0) firsts_[group] = std::move(later.firsts_[from]);
    if (wants(Kind::kLast)) lasts_[group] = std::move(later.lasts_[from]);
    if (wants_range())
      note_range(group, wants(Kind::kMin) ? later.leasts_[from] : term_,
                 wants(Kind::kMax) ? later.greatests_[from] : term_);
    counts_[group] += later.counts_[from];
  }
  for (size_t number = 0; number < later.seen_.size(); ++number) {
    size_t from = 0;
    std::memcpy(&from, later.seen_[number].data(), sizeof from);
    note_distinct(groups[from], later.seen_[number].substr(sizeof from));
  }
}

std::optional<Decimal> Series::figure(const Statistic& statistic, size_t group) {
  const int64_t count = counts_[group];
  if (statistic.kind == Kind::kCount) return Decimal(count);
  if (statistic.kind == Kind::kDistinct) return Decimal(distinct_[group]);
  if (statistic.kind == Kind::kSum) return sums_[group];
  if (count < (statistic.kind == Kind::kStddev ? 2 : 1)) return std::nullopt;
  switch (statistic.kind) {
    case Kind::kMean: return quotient(sums_[group], Decimal(count));
    case Kind::kMin: return leasts_[group];
    case Kind::kMax: return greatests_[group];
    case Kind::kStddev:
      return square_root(Decimal(count) * squares_[group] - sums_[group] * sums_[group],
                         Decimal(count) * Decimal(count - 1));
    default: return values_[group].at(statistic.percent);
  }
}

Cell Series::result(const Statistic& statistic, size_t group, char mark, Buffer& scratch) {
  make_room(group);
  if (statistic.kind == Kind::kFirst) return {firsts_[group].text, firsts_[group].type};
  if (statistic.kind == Kind::kLast) return {lasts_[group].text, lasts_[group].type};
  const std::optional<Decimal> number = figure(statistic, group);
  if (!number) return {{}, CellType::kMissing};
  scratch.clear();
  number->append_to(scratch, mark);
  return {scratch.view(), CellType::kNumberOrText};
}

class StatsAggregator final : public Aggregator {
 public:
  StatsAggregator(const StatsRequest& request, Layout& layout)
      : wanted_(parse_statistics(request.what)),
        target_(fields_if(request.fields, layout)),
        keys_(request.by ? std::optional(Fields::keys(*request.by, layout)) : std::nullopt),
        splitter_(layout),
        layout_(layout) {
    if (!keys_) groups_.add("");
    if (!target_) series_.emplace_back(wanted_);
  }

  void add(std::string_view whole, std::string_view record) override {
    if (keys_ || target_)
      splitter_.split(record, std::max(keys_ ? keys_->most() : 0, target_ ? target_->most() : 0));
    const size_t group = keys_ ? groups_.add(*keys_, splitter_) : 0;
    if (!target_) {
      if (series_[0].takes_numbers()) expect_one_cell(whole, record, layout_);
      return series_[0].add(group, {whole}, layout_);
    }
    size_t index = 0;
    target_->for_each_column(splitter_.size(), [&](size_t column) {
      series(index++).add(group, splitter_.cell(column), layout_);
    });
  }

  void merge(Aggregator& later) override {
    auto& other = static_cast<StatsAggregator&>(later);
    const std::vector<size_t> groups = groups_.merge(other.groups_);
    for (size_t index = 0; index < other.series_.size(); ++index)
      series(index).merge(other.series_[index], groups);
  }

  bool update_format(TableFormat& format) override {
    format = layout_.aggregated_rows();
    std::vector<std::string> titles = keys_ ? keys_->names() : std::vector<std::string>();
    const std::vector<std::string> names = target_ ? target_->names() : std::vector<std::string>(1);
    for (size_t index = 0; index < names.size(); ++index) {
      // A field that no record had still has its columns.
      series(index);
      for (const Statistic& statistic : wanted_) {
        titles.push_back(cat(names[index], target_ ? "_" : "", statistic.name));
        if (statistic.kind != Statistic::Kind::kFirst && statistic.kind != Statistic::Kind::kLast)
          format.computed.insert(titles.back());
      }
    }
    layout_.write_columns(format, std::move(titles), "\t");
    return true;
  }

  void finish(const Emit& emit) override {
    LookalikeKeys(layout_.warnings).check(groups_.keys());
    RowWriter& writer = layout_.writer;
    Buffer row;
    Buffer scratch;
    for (size_t group = 0; group < groups_.size(); ++group) {
      row.clear();
      writer.start(row);
      if (keys_) groups_.write_key(group, keys_->is_single(), writer, row);
      for (Series& one : series_) {
        for (const Statistic& statistic : wanted_)
          writer.add(one.result(statistic, group, layout_.numbers().mark, scratch), row);
      }
      writer.finish(row);
      emit(row.view());
    }
  }

 private:
  Series& series(size_t index) {
    return index < series_.size() ? series_[index] : series_.emplace_back(wanted_);
  }

  std::vector<Statistic> wanted_;
  std::optional<Fields> target_;
  std::optional<Fields> keys_;
  FieldSplitter splitter_;  // The keys and the values come from one split of each record.
  Layout& layout_;
  Groups groups_;
  std::vector<Series> series_;
};

}  // namespace

std::vector<std::string_view> statistic_names() {
  // These are in the order of Statistic::Kind.
  return {"count",    "sum",   "mean", "min",    "max", "stddev",
          "distinct", "first", "last", "median", "p95"};
}

Aggregate stats(const StatsRequest& request, Layout& layout) {
  return {.start = [empty = StatsAggregator(request, layout)](
                       size_t /*max_record*/) { return std::make_unique<StatsAggregator>(empty); },
          .merges = true,
          .adds_up = true};
}

}  // namespace tstr::ops
