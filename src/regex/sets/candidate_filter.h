// Chooses the few patterns of a large set that could match a text. RE2's FilteredRE2 works out
// which strings ("atoms") each pattern requires, the keyword scanner finds the atoms that the text
// contains, and FilteredRE2 then says which patterns have all that they require.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "regex/syntax/pattern.h"
#include "text/keywords.h"
#include "util/key_table.h"

namespace tstr::regex {

/// Patterns are identified by their index. Copies share what was compiled, and each can be used by
/// a different thread.
class CandidateFilter {
 public:
  /// In increasing order. It stays valid until the filter is used again.
  using Indices = std::span<const uint32_t>;

  explicit CandidateFilter(std::span<const Pattern* const> patterns);

  /// The patterns that require no atom, and so have to be tried on every text.
  Indices unfiltered() const;
  /// The patterns that could match, including the unfiltered ones.
  Indices candidates(std::string_view text);

  /// Calls `visit(offset, candidates)` for each line that contains an atom, with an offset in that
  /// line. These candidates do not include the unfiltered patterns.
  void for_each_line(std::string_view lines,
                     const std::function<void(size_t offset, Indices candidates)>& visit);

 private:
  struct Compiled;

  Keywords::Next note_atom(uint32_t atom);
  /// Returns the filtered patterns that the noted atoms allow, and forgets those atoms.
  Indices take_candidates();

  std::shared_ptr<const Compiled> compiled_;
  std::optional<Keywords> atoms_;
  std::vector<uint32_t> noted_;
  std::vector<bool> is_noted_;
  std::vector<uint32_t> merged_;

  // Asking FilteredRE2 takes longer than the scan, and most lines have the same atoms as an earlier
  // one, so its answers are cached.
  KeyTable questions_;
  std::vector<std::vector<uint32_t>> answers_;
  size_t cached_bytes_ = 0;
};

}  // namespace tstr::regex
