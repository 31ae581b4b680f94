// Caches which buffered lines each pattern matches, by searching them all when first asked.
#pragma once

#include <utility>
#include "sed/input.h"

namespace tstr::sed {

class BlockMatches {
 public:
  explicit BlockMatches(size_t patterns) : found_(patterns) {}

  /// Call this when switching to another Input.
  void forget() {
    generation_ = SIZE_MAX;
    for (Found& found : found_) found.generation = SIZE_MAX;
  }

  /// Whether there are enough buffered lines to be worth searching all at once.
  bool covers(const Input& input) {
    if (generation_ == input.generation()) return is_worth_it_;
    constexpr size_t kWorthSearching = size_t{8} << 10;
    generation_ = input.generation();
    return is_worth_it_ = input.at_hand().size() >= kWorthSearching && input.has_lines();
  }

  /// Returns the start of the first matching line, or the end of `lines`, or null if the search
  /// failed. `lines` must extend to the end of the buffered lines.
  const char* next(size_t pattern, regex::Regex& regex, std::string_view lines) {
    Found& found = found_[pattern];
    if (std::exchange(found.generation, generation_) != generation_) {
      found.lines.clear();
      found.next = 0;
      try {
        regex.line_searcher().find_lines(lines, found.lines);
      } catch (const Error&) {
        // The script might never apply this pattern to the line that caused the error.
        is_worth_it_ = false;
      }
    }
    if (!is_worth_it_) return nullptr;
    while (found.next < found.lines.size() && found.lines[found.next].data() < lines.data())
      ++found.next;
    return found.next < found.lines.size() ? found.lines[found.next].data()
                                           : lines.data() + lines.size();
  }

 private:
  struct Found {
    size_t generation = SIZE_MAX;
    std::vector<std::string_view> lines;
    size_t next = 0;
  };

  std::vector<Found> found_;
  size_t generation_ = SIZE_MAX;
  bool is_worth_it_ = false;
};

}  // namespace tstr::sed
