// Operations that count, add up or compute statistics over all the records, or groups of them.
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

/// Returns false for blank text, and fails for any other text that is not a number.
inline bool read_term(std::string_view text, const Layout& layout, Decimal& term) {
  return layout.numbers().expect(text, term, Problem::kTextInTotal);
}

/// Fails if the input is a row of several cells, such as 1,200, which could pass for a number.
void expect_one_cell(std::string_view input, std::string_view record, const Layout& layout);

Aggregate sum(const Layout& layout);

/// Counts each distinct input or, given `amounts`, totals those fields for each. If `keys` is
/// given, the inputs are those fields.
Aggregate tally(const std::optional<std::string>& keys, const std::optional<std::string>& amounts,
                Layout& layout);

struct StatsRequest {
  std::string what;
  std::optional<std::string> fields;
  std::optional<std::string> by;
};

/// The last of them is an example of a percentile.
std::vector<std::string_view> statistic_names();

Aggregate stats(const StatsRequest& request, Layout& layout);

}  // namespace tstr::ops
