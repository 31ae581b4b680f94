// Operations that count or add up all the records.
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

/// Returns false for a blank text, and fails for any other that is no number.
inline bool read_term(std::string_view text, const Layout& layout, Decimal& term) {
  return layout.numbers().expect(
      text, term, layout.numbers().groups ? Problem::kTextInTableTotal : Problem::kTextInTotal);
}

/// Fails if the subject is a row of several cells, which could pass for a number: 1,200.
void expect_one_cell(std::string_view input, std::string_view record, const Layout& layout);

Aggregate sum(const Layout& layout);

/// Counts each distinct subject; or, given `amounts`, totals those fields of its records. `keys`
/// are the fields that are its subjects, for its header.
Aggregate tally(const std::optional<std::string>& keys, const std::optional<std::string>& amounts,
                Layout& layout);

}  // namespace tstr::ops
