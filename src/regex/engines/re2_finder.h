// Finds matches with RE2, whose leftmost-longest span is Tcl's if the pattern prefers the longest
// and has no back reference, lookahead or word constraint. From any other pattern those are left
// out, and RE2 then finds a place before which no match can start. Submatches are never RE2's.
#pragma once

#include <memory>

#include "regex/engines/subject.h"

namespace re2 {
class RE2;
}

namespace tstr::regex {

class Re2Finder {
 public:
  explicit Re2Finder(const Pattern& pattern);
  Re2Finder(const Re2Finder&) = delete;
  Re2Finder& operator=(const Re2Finder&) = delete;
  ~Re2Finder();

  /// Whether RE2 can search this text: it matches no invalid byte, and refuses large patterns.
  bool bind(std::string_view text);

  bool is_exact() const { return is_exact_; }
  Span find(size_t from) const;
  /// How far it may have read past a match that ends here. RE2 does not tell.
  size_t most_read_past(size_t end) const;

 private:
  const Pattern& pattern_;
  bool is_exact_;
  bool crosses_lines_;
  // Unicode classes take RE2 milliseconds to compile, so ASCII text gets a program without them.
  std::unique_ptr<re2::RE2> for_ascii_;
  std::unique_ptr<re2::RE2> for_unicode_;
  const re2::RE2* program_ = nullptr;
  std::string_view text_;
};

}  // namespace tstr::regex
