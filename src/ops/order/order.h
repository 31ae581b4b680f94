// The operations that hold all the records in memory and then output them.
#pragma once

#include "ops/operation.h"
#include "table/layout.h"
#include "unicode/collator.h"
#include "unicode/letter_case.h"

namespace tstr::ops {

struct Ordering {
  bool numeric = false;
  bool natural = false;
  bool reverse = false;
  Folding folding = Folding::kNone;
  std::optional<Collator> collator;
};

/// A stable sort. Without `keys`, the whole record is the key.
Aggregate sort(const std::optional<std::string>& keys, const Ordering& ordering, size_t threads,
               Layout& layout);

/// Outputs the records from the last to the first.
Aggregate reverse_records();

/// Pads the listed fields, or all of them, so that they line up in columns on a terminal.
Aggregate align(const std::optional<std::string>& list, Layout& layout);

}  // namespace tstr::ops
