// Operations that take, add or replace characters by position (slice.cpp), and those that keep the
// text on one side of a marker string (markers.cpp).
#pragma once

#include <string>

#include "ops/character_indexer.h"
#include "ops/operation.h"
#include "unicode/letter_case.h"
#include "value/index.h"

namespace tstr::ops {

Edit range(Index first, Index last, Unit unit);
Edit reverse(Unit unit);
Edit repeat(size_t count);
Edit surround(const std::string& before, const std::string& after);

/// If `fixed`, these keep the length unchanged, by padding or truncating at the end.
Edit drop(size_t count, bool fixed);
Edit insert(Index index, std::string text, bool fixed);

Edit limit(size_t bytes, std::string ellipsis);

/// Tcl's `string replace`: replaces the characters from `first` to `last` with `text`.
Edit replace(Index first, Index last, std::string text, Unit unit);

struct Marker {
  std::string text;
  Folding folding = Folding::kNone;
  bool last = false;  ///< True to use the last occurrence instead of the first.
};

// Where the marker is missing, `before` and `search` keep everything, and the others nothing.
Edit before(const Marker& marker);
Edit after(const Marker& marker, bool keeps_unmarked);
Edit search(const Marker& marker);
Edit scan(const Marker& marker);
Edit scan_back(Marker marker);
Edit skip(const Marker& marker);

}  // namespace tstr::ops
