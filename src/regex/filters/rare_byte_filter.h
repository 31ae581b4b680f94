// Rules out lines with a vector scan for a few bytes that every match must contain (or one of
// several sets, if the pattern has alternatives). The bytes can be anywhere in the match, because
// only the line is wanted. They are chosen by how rare they are in a sample of the actual input.
#pragma once

#include <optional>
#include <vector>

#include "regex/subject.h"
#include "simd/scanner.h"

namespace tstr::regex {

class RareByteFilter {
 public:
  /// The pattern must be confined to lines. Returns nothing if most of `sample` would pass.
  static std::optional<RareByteFilter> choose(const Pattern& pattern, std::string_view sample);

  explicit RareByteFilter(const Buckets& buckets) : fingerprint_(buckets) {}

  /// Appends the lines that could hold a match, each with its LF.
  void find(std::string_view lines, std::vector<std::string_view>& found) const;

 private:
  Fingerprint fingerprint_;
};

}  // namespace tstr::regex
