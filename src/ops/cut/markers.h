// Operations that search text for a marker string and keep the part on one side of it.
#pragma once

#include <string>

#include "ops/operation.h"
#include "unicode/letter_case.h"

namespace tstr::ops {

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
