// Runs the Perl patterns that tstr's own engines cannot handle, using PCRE2's JIT if it is
// available and its interpreter otherwise.
//
// PCRE2 limits the work for each start position, but not the number of start positions. So a long
// text is searched one window of positions at a time, with a limit on the total time.
#pragma once

#include <array>
#include <optional>

#include "regex/automata/build_cost.h"
#include "regex/subject.h"
#include "regex/syntax/pcre2_code.h"

namespace tstr::regex {

class Pcre2Engine {
 public:
  enum class Result : uint8_t { kMatch, kNoMatch, kAtLimit };

  explicit Pcre2Engine(const Pattern& pattern);

  void bind(std::string_view text);
  /// If it `must_move`, an empty match at `from` does not count.
  Result search(size_t from, bool must_move, std::span<Span> groups);
  Clock::duration building_time() const { return building_time_; }

 private:
  /// The positions at which PCRE2 tries a pattern. It skips some for a leading .* as well as for ^.
  enum class Starts : uint8_t { kAll, kFirstAndLines, kFirstOnly };

  struct Compiled {
    Pcre2Code code;
    bool has_jit = false;
    Starts starts = Starts::kAll;
  };

  static Starts starts_of(const Pcre2Code& code);
  void enter(std::string_view record);
  Result search_record(size_t from, uint32_t options);
  Result search_after_invalid_bytes(size_t from, uint32_t options);
  Result search_up_to(size_t from, size_t end, uint32_t options);
  Result search_by_windows(size_t from, size_t end, uint32_t options);
  Result match(size_t from, uint32_t options);
  const Compiled& compiled();
  bool grow_stack();

  const Pattern& pattern_;
  const PerlSource& source_;
  bool depends_on_start_;
  std::array<Compiled, 2> compiled_;  // For any bytes, and the faster one for valid UTF-8.
  std::unique_ptr<pcre2_match_data, Freeing<pcre2_match_data_free>> data_;
  std::unique_ptr<pcre2_match_context, Freeing<pcre2_match_context_free>> context_;
  std::unique_ptr<pcre2_jit_stack, Freeing<pcre2_jit_stack_free>> stack_;
  size_t stack_size_ = 0;
  Clock::duration building_time_{};

  std::string_view text_;
  bool is_valid_ = false;
  std::string_view record_;          // All the text, or the line that is being searched.
  std::optional<size_t> valid_end_;  // Where the valid UTF-8 last searched ends in `record_`.
  Clock::duration time_left_{};
};

}  // namespace tstr::regex
