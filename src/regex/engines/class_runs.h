// Matches a single character class, as in [0-9]+, (\w+) or [aeiou], without a branch per byte. A
// vector scan gives one bit per byte, and the matches are the runs of ones. A run is decoded
// character by character only if it is too long or if its bytes alone do not decide the match.
#pragma once

#include <memory>

#include "regex/subject.h"
#include "simd/scanner.h"

namespace tstr::regex {

class ClassRuns {
 public:
  /// Returns null unless the pattern is one class, matched greedily at least once. Any groups must
  /// enclose the whole pattern.
  static std::unique_ptr<ClassRuns> compile(const Pattern& pattern);

  ClassRuns(const CharSet& members, size_t min, size_t max);

  /// False if much of the text would have to be decoded, in which case the prefilter may be faster.
  bool suits(std::string_view text) const;

  /// Calls `visit(span)` for each match, while it returns true.
  void for_each(std::string_view text, auto visit) const {
    size_t judged = is_bytewise_ ? text.size() : ascii_prefix(text);
    Scanner scanner(fingerprint_, text);
    if (judged == text.size() && min_ == 1 && max_ == SIZE_MAX)
      return scanner.for_each_run([&](size_t begin, size_t end) {
        return visit(Span{begin, end});
      });
    scanner.for_each_run([&](size_t begin, size_t end) {
      if (end <= judged && end - begin <= max_)
        return end - begin < min_ || visit(Span{begin, end});
      if (end > judged) judged = end + ascii_prefix(text.substr(end));
      return walk(text.substr(0, end), begin, visit);
    });
  }

 private:
  [[gnu::noinline]] bool walk(std::string_view text, size_t at, auto visit) const {
    while (at < text.size()) {
      const size_t begin = at;
      const size_t count = members_.take_run(text, at, std::min(max_, text.size()));
      if (count >= min_ && !visit(Span{begin, at})) return false;
      if (count < max_ && at < text.size()) at += utf8::decode(text, at).size;
    }
    return true;
  }

  CharTable members_;
  Fingerprint fingerprint_;  // Accepts all non-ASCII bytes if any member is not ASCII.
  size_t min_;
  size_t max_;
  bool is_bytewise_;
};

}  // namespace tstr::regex
