// Runs awk's regular expressions on the project's engines, and caches the compiled ones.
#pragma once

#include <array>

#include "awk/syntax/tree.h"
#include "awk/values/text_cache.h"
#include "awk/values/value.h"
#include "regex/matching_lines.h"
#include "text/byte_locale.h"

namespace tstr::awk {

/// The lines of the main input that are in memory, each ended by LF.
struct InputLines {
  /// Whether `text` is a view of exactly one of the lines. No view that a program can get spans
  /// two.
  bool has_line(std::string_view text) const {
    const auto begin =
        reinterpret_cast<uintptr_t>(text.data()) - reinterpret_cast<uintptr_t>(all.data());
    return begin < all.size() && all[begin + text.size()] == '\n' &&
           (begin == 0 || all[begin - 1] == '\n');
  }

  bool is_ascii() {
    if (!known_ascii) known_ascii = utf8::is_ascii(all);
    return *known_ascii;
  }

  std::string_view all;
  std::string_view before_last;
  std::optional<bool> known_ascii;
  size_t generation = 0;  ///< It changes whenever the lines do.
};

/// A pattern that is one class of characters, alone or followed by +.
struct ByteClass {
  ByteSet members;  ///< Only those that are ASCII.
  bool is_repeated;
  bool is_ascii;  ///< If false, the bytes decide a match only in ASCII text.
};

/// Outside UTF-8, it widens the text for the engines. Its offsets always refer to the original.
class Matcher {
 public:
  Matcher(regex::Regex regex, bool is_utf8, InputLines& input);

  const regex::Pattern& pattern() const { return regex_.pattern(); }
  const std::optional<ByteClass>& as_class() const { return class_; }

  [[gnu::always_inline]] bool matches(std::string_view text) {
    return searched_generation_ == input_.generation && input_.has_line(text)
               ? is_matching_line(text)
               : matches_unsearched(text);
  }

  /// Returns the first input line from `line` on that may match, or null if there is none.
  const char* first_candidate(const char* line) {
    return searched_generation_ == input_.generation || search_from(line)
               ? matching_.first_from(line)
               : line;
  }

  /// Calls `visit(match)` for each match, while it returns true. As in every awk, an empty match
  /// cannot directly follow another match.
  void for_each(const regex::Subject& subject, auto visit) {
    // Ruling lines out first is wasted work if most of them match.
    if (2 * successes_ <= searches_++ && has_searched(subject.text) &&
        !is_matching_line(subject.text))
      return;
    if (word_.empty() ? for_each_match(subject, visit) : for_each_word(subject, visit))
      ++successes_;
  }

  /// A group of the match that is being visited.
  regex::Span group(size_t number) {
    if (number > pattern().groups) return {};
    return word_.empty() ? in_original(regex_.searcher().group(number)) : last_word_;
  }

 private:
  /// These two return whether there was a match.
  bool for_each_match(const regex::Subject& subject, auto& visit) {
    const std::string_view text = prepare(subject.text);
    size_t last_end = regex::kNowhere;
    regex_.searcher().for_each({text, wide_offset(subject.origin)}, [&](regex::Span match) {
      return std::exchange(last_end, match.end) == match.end || visit(in_original(match));
    });
    return last_end != regex::kNowhere;
  }
  bool for_each_word(const regex::Subject& subject, auto& visit) {
    last_word_ = {};
    for (size_t at = subject.origin; (at = subject.text.find(word_, at)) != regex::kNowhere;
         at += word_.size()) {
      if (!visit(last_word_ = {at, at + word_.size()})) break;
    }
    return last_word_.found();
  }

  /// Whether `text` is a line of the input for which `matching_` has the answer.
  bool has_searched(std::string_view text) {
    return input_.has_line(text) &&
           (searched_generation_ == input_.generation || try_to_search(text));
  }
  bool matches_unsearched(std::string_view text);
  bool try_to_search(std::string_view line);
  bool search_from(const char* line);
  bool is_matching_line(std::string_view line) {
    return matching_.first_from(line.data()) == line.data();
  }

  std::string_view prepare(std::string_view text) {
    if (!needs_widening_) return text;
    original_ = text;
    cursor_ = wide_cursor_ = 0;
    const std::string_view wide = widened(text, wide_);
    is_widened_ = wide.size() != text.size();
    return wide;
  }
  regex::Span in_original(regex::Span span) {
    if (!is_widened_ || !span.found()) return span;
    return {original_offset(span.begin), original_offset(span.end)};
  }
  size_t wide_offset(size_t offset) const;
  size_t original_offset(size_t wide_offset);

  regex::Regex regex_;
  bool needs_widening_;

  // This is set if the pattern is just a short ASCII text. On a single line, the C library finds
  // that in less time than the engines take to start.
  std::string word_;
  regex::Span last_word_;
  std::optional<ByteClass> class_;

  InputLines& input_;
  regex::MatchingLines matching_;
  size_t searched_generation_ = 0;
  size_t asked_generation_ = 0;
  size_t asked_bytes_ = 0;  // In the lines of that generation.
  size_t searches_ = 0;     // These two count the calls of for_each().
  size_t successes_ = 0;

  bool is_widened_ = false;
  std::string_view original_;
  Buffer wide_;
  size_t cursor_ = 0;  // These two are the same position in the two texts.
  size_t wide_cursor_ = 0;
};

class Matchers {
 public:
  Matchers(std::span<const PatternConstant> constants, bool is_utf8)
      : constants_(constants), is_utf8_(is_utf8), for_constants_(constants.size()) {}

  bool ignores_case() const { return ignores_case_; }
  void ignore_case(bool ignores) { ignores_case_ = ignores; }

  /// Makes it an error to need more than this many patterns that come from strings.
  void limit_patterns(size_t count) { most_patterns_ = count; }

  /// Call this before the lines of the main input change or are freed, and with the new ones.
  void set_input_lines(std::string_view lines);

  /// Returns the first input line from `line` on that one of the PatternConstants may match, or
  /// else the last line. It returns `line` if that is not an input line, or IGNORECASE is set.
  const char* first_candidate(Arguments patterns, const char* line) {
    const std::string_view lines = input_.before_last;
    if (ignores_case_ ||
        reinterpret_cast<uintptr_t>(line) - reinterpret_cast<uintptr_t>(lines.data()) >=
            lines.size())
      return line;
    const char* first = lines.data() + lines.size();
    for (size_t i = 0; i < patterns.size(); ++i) {
      const char* const found = for_constant(patterns[i].pattern_index())->first_candidate(line);
      if (found != nullptr) first = std::min(first, found);
    }
    return first;
  }

  const std::shared_ptr<Matcher>& for_constant(size_t index) {
    std::shared_ptr<Matcher>& matcher = for_constants_[index][ignores_case_ ? 1 : 0];
    if (!matcher) matcher = make_for_constant(index);
    return matcher;
  }
  /// The reference is valid until the next call.
  const std::shared_ptr<Matcher>& for_text(std::string_view text);

 private:
  std::shared_ptr<Matcher> make_for_constant(size_t index);

  std::span<const PatternConstant> constants_;
  bool is_utf8_;
  bool ignores_case_ = false;
  size_t most_patterns_ = SIZE_MAX;
  InputLines input_;
  // Each array has the case-sensitive one first.
  std::vector<std::array<std::shared_ptr<Matcher>, 2>> for_constants_;
  std::array<TextCache<Matcher>, 2> for_texts_;
};

}  // namespace tstr::awk
