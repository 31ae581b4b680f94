// Notices when the last row of a table is its own total, and is added up with the other rows.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "pipeline/step.h"
#include "table/layout.h"

namespace tstr {

/// What one thread has seen of an input. Merging those of all threads gives the whole picture.
struct RowsSeen {
  std::string last_row;
  size_t last_line = 0;
  // The first and last lines that reached the aggregate.
  size_t first_counted = SIZE_MAX;
  size_t last_counted = 0;

  void merge(RowsSeen other);
  bool counts_total_row(const Layout& layout) const;
};

/// These pass records on to `next`. The first goes at the start of a chain, and the second just
/// before its first aggregate.
std::unique_ptr<Step> make_last_row_recorder(RowsSeen& seen, RecordSink& next);
std::unique_ptr<Step> make_counted_row_recorder(RowsSeen& seen, RecordSink& next);

}  // namespace tstr
