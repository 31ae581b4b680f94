// Searches a block of lines, each ending in LF. Filters rule out lines, and a Searcher finds the
// matches in the rest. All combinations of filters give the same result, so the fastest is used.
#pragma once

#include <functional>
#include <memory>

#include "regex/filters/filter_picker.h"
#include "regex/filters/rare_byte_filter.h"
#include "regex/searcher.h"

namespace tstr::regex {

class LineDfa;

class LineSearcher {
 public:
  struct Way {
    bool by_rare_bytes = false;
    bool by_dfa = false;
    bool tries_starts = true;  ///< If false, the Searcher must read the text in one pass.
  };
  static constexpr std::array<Way, 8> kWays{{
      {false, false, true},
      {false, true, true},
      {true, true, true},
      {true, false, true},
      {false, false, false},
      {false, true, false},
      {true, true, false},
      {true, false, false},
  }};

  /// If `way` is given, that entry of kWays is used whenever possible.
  explicit LineSearcher(const Pattern& pattern, std::optional<size_t> way = std::nullopt);
  LineSearcher(const LineSearcher&) = delete;
  LineSearcher& operator=(const LineSearcher&) = delete;
  ~LineSearcher();

  /// Appends the lines that hold a match, without their LFs.
  void find_lines(std::string_view lines, std::vector<std::string_view>& found);

  using Visit = std::function<void(Searcher& searcher, std::string_view stretch)>;
  /// Visits ranges of whole lines in order. There are no matches outside these ranges.
  void for_each_stretch(std::string_view lines, const Visit& visit);

 private:
  void run(std::optional<FilterPicker>& picker, size_t ways, std::string_view lines,
           const std::function<void(const Way&)>& use_left);
  bool filter(const Way& way, std::string_view lines);
  Searcher& searcher_for(const Way& way);
  void test_left(std::vector<std::string_view>& found);
  Clock::duration time_setting_up() const;
  /// Calls `make`, and counts its time as setup time.
  void set_up(auto make);

  Pattern pattern_;
  Pattern for_filters_;
  // These are made when they are first needed.
  std::optional<Searcher> searcher_;
  std::optional<Searcher> tester_;
  std::optional<Searcher> one_pass_;
  std::optional<std::optional<RareByteFilter>> clue_;  // Once it has been looked for.
  std::unique_ptr<LineDfa> dfa_;
  bool dfa_decides_;  // If false, the lines that it leaves must still be searched.
  Clock::duration setting_up_{};

  std::optional<size_t> only_way_;
  std::optional<FilterPicker> for_lines_;
  std::optional<FilterPicker> for_stretches_;
  std::vector<std::string_view> left_;  // What the filters have left.
  std::vector<std::string_view> clued_;
};

}  // namespace tstr::regex
