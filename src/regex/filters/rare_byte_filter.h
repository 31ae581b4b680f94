// Rules out lines with a vector scan for a few bytes that every match must hold, one of several if
// the pattern has branches. They may lie anywhere in a match, as only its line is wanted, and they
// are chosen by how rare they are in a sample of the very text.
#pragma once

#include <optional>
#include <vector>

#include "regex/subject.h"
#include "simd/scanner.h"

namespace tstr::regex {

class RareByteFilter {
 public:
  /// For a pattern that is confined to lines. Nothing if most lines of `sample` would be left.
  static std::optional<RareByteFilter> choose(const Pattern& pattern, std::string_view sample);

  explicit RareByteFilter(const Buckets& buckets) : fingerprint_(buckets) {}

  /// Appends the lines that could hold a match, each with its LF.
  void find(std::string_view lines, std::vector<std::string_view>& found) const;

 private:
  Fingerprint fingerprint_;
};

}  // namespace tstr::regex
