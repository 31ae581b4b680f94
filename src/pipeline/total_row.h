// Detects when the last row of a table is a total, which `sum` would count a second time.
#pragma once

#include <cstdint>
#include <string>

#include "system/platform.h"
#include "table/layout.h"

namespace tstr {

/// What one thread has seen of an input. Merging those of all threads gives the whole picture.
struct RowsSeen {
  std::string last_row;
  size_t last_line = 0;
  // The first and last lines that reached the aggregate.
  size_t first_counted = SIZE_MAX;
  size_t last_counted = 0;

  void note_read(size_t first, size_t last, std::string_view rows) {
    last_row = first == last ? rows : rows.substr(platform::past_last(rows, '\n'));
    last_line = last;
  }
  void note_counted(size_t first, size_t last, std::string_view /*rows*/) {
    first_counted = std::min(first_counted, first);
    last_counted = last;
  }
  void merge(RowsSeen other);
  bool counts_total_row(const Layout& layout) const;
};

}  // namespace tstr
