// Matches paths against patterns in .gitignore syntax. Matching backtracks only to the most recent
// `*` in a name and the most recent `**` in a path, so no pattern can take long.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "simd/byte_set.h"

namespace tstr {

/// The names that make up a path, from some directory down.
using PathNames = std::span<const std::string_view>;

class PathPatterns {
 public:
  PathPatterns() = default;
  /// As in git, only the case of ASCII letters is ignored.
  explicit PathPatterns(bool ignores_case) : ignores_case_(ignores_case) {}

  /// Skips comments, and lines that can match nothing.
  void add_lines(std::string_view text);
  /// Returns false if it can match nothing.
  bool add(std::string_view pattern);

  bool empty() const { return patterns_.empty(); }

  struct Match {
    size_t index;
    bool is_negated;
  };
  std::optional<Match> last_match(PathNames path, bool is_directory) const;

 private:
  /// The bytes that one position accepts, or nullopt for `*`.
  using Part = std::optional<ByteSet>;
  using Name = std::vector<Part>;

  struct Pattern {
    std::vector<std::optional<Name>> names;  ///< nullopt stands for `**`.
    bool is_negated = false;
    bool needs_directory = false;
    bool is_anchored = false;
  };

  std::vector<Pattern> patterns_;
  bool ignores_case_ = false;
};

}  // namespace tstr
