// Accumulates statistics of one field for each group of records, keeping only what was asked for.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "table/layout.h"
#include "util/key_table.h"

namespace tstr::ops {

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

std::vector<Statistic> parse_statistics(std::string_view list);

class Series {
 public:
  explicit Series(std::span<const Statistic> wanted);

  bool takes_numbers() const { return takes_numbers_; }

  /// Blank input is skipped.
  void add(size_t group, std::string_view input, const Layout& layout);
  /// `groups` maps each group number of `later` to the number of the same group here.
  void merge(Series& later, std::span<const size_t> groups);
  /// Appends nothing if the group has too few values for the statistic.
  void append(const Statistic& statistic, size_t group, char mark, Buffer& out);

 private:
  using Kind = Statistic::Kind;

  static unsigned bit(Kind kind) { return 1U << static_cast<unsigned>(kind); }
  bool wants(Kind kind) const { return (wanted_ & bit(kind)) != 0; }
  void make_room(size_t group);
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
  std::vector<std::vector<Decimal>> values_;
  std::vector<std::string> firsts_;
  std::vector<std::string> lasts_;
  std::vector<int64_t> distinct_;
  KeyTable seen_;  // Each key is a group's number followed by a value.
  Buffer key_;
  Decimal term_;
};

}  // namespace tstr::ops
