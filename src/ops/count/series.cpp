#include "ops/count/series.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "ops/count/totals.h"
#include "util/message.h"
#include "value/arithmetic.h"

namespace tstr::ops {
namespace {

Statistic parse_statistic(std::string_view name) {
  // These are in the order of Statistic::Kind.
  constexpr std::array<std::string_view, 11> kNames{
      "count", "sum", "mean", "min", "max", "stddev", "distinct", "first", "last", "median", "p95"};
  if (name.size() < 2 || name[0] != 'p' || !ascii::is_digit(name[1]))
    return {std::string(name), static_cast<Statistic::Kind>(choose("statistic", name, kNames)),
            Decimal(50)};
  const std::optional<Decimal> percent = Decimal::parse(name.substr(1));
  if (!percent || *percent > Decimal(100))
    fail("a percentile is from p0 to p100, not ", quote(name));
  return {std::string(name), Statistic::Kind::kPercentile, *percent};
}

/// Interpolates linearly between the two nearest values.
Decimal percentile(std::vector<Decimal>& values, const Decimal& percent) {
  const Decimal rank = percent * Decimal(std::ssize(values) - 1, 2);
  const int64_t below = clamped_integer(rank);
  const auto is_less = [](const Decimal& a, const Decimal& b) { return a < b; };
  const auto lower = values.begin() + below;
  std::nth_element(values.begin(), lower, values.end(), is_less);
  const Decimal share = rank - Decimal(below);
  if (share.sign() == 0) return without_trailing_zeros(*lower);
  return without_trailing_zeros(
      *lower + share * (*std::min_element(lower + 1, values.end(), is_less) - *lower));
}

}  // namespace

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

void Series::make_room(size_t group) {
  if (group < counts_.size()) return;
  counts_.resize(group + 1);
  const auto grow = [&](Kind kind, auto& column) { column.resize(wants(kind) ? group + 1 : 0); };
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

void Series::add(size_t group, std::string_view input, const Layout& layout) {
  make_room(group);
  if (takes_numbers_ ? !read_term(input, layout, term_)
                     : std::all_of(input.begin(), input.end(), ascii::is_space))
    return;
  if (wants(Kind::kSum)) sums_[group] += term_;
  if (wants(Kind::kStddev)) squares_[group] += term_ * term_;
  if (wants(Kind::kPercentile)) values_[group].push_back(term_);
  if (wants(Kind::kFirst) && counts_[group] == 0) firsts_[group] = input;
  if (wants(Kind::kLast)) lasts_[group] = input;
  if (wants(Kind::kDistinct)) note_distinct(group, input);
  note_range(group, term_, term_);
  ++counts_[group];
}

void Series::merge(Series& later, std::span<const size_t> groups) {
  for (size_t from = 0; from < later.counts_.size(); ++from) {
    if (later.counts_[from] == 0) continue;
    const size_t group = groups[from];
    make_room(group);
    if (wants(Kind::kSum)) sums_[group] += later.sums_[from];
    if (wants(Kind::kStddev)) squares_[group] += later.squares_[from];
    if (wants(Kind::kPercentile))
      values_[group].insert(values_[group].end(), later.values_[from].begin(),
                            later.values_[from].end());
    if (wants(Kind::kFirst) && counts_[group] == 0) firsts_[group] = std::move(later.firsts_[from]);
    if (wants(Kind::kLast)) lasts_[group] = std::move(later.lasts_[from]);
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
    default: return percentile(values_[group], statistic.percent);
  }
}

void Series::append(const Statistic& statistic, size_t group, char mark, Buffer& out) {
  make_room(group);
  if (statistic.kind == Kind::kFirst) return out.append(firsts_[group]);
  if (statistic.kind == Kind::kLast) return out.append(lasts_[group]);
  if (const std::optional<Decimal> number = figure(statistic, group)) number->append_to(out, mark);
}

}  // namespace tstr::ops
