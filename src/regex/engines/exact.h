// The general engine, which handles every Tcl pattern. The faster engines are tested against it.
#pragma once

#include <span>

#include "regex/engines/backtracker.h"
#include "regex/engines/dissector.h"

namespace tstr::regex {

class ExactEngine {
 public:
  explicit ExactEngine(const Pattern& pattern)
      : has_backrefs_(pattern.root.contents.backref),
        fragments_(pattern),
        dissector_(fragments_),
        backtracker_(pattern, fragments_) {}

  void bind(const Subject& subject) {
    fragments_.bind(subject);
    backtracker_.reset_work();
  }

  size_t work() const { return fragments_.work(); }

  // These set groups[0], and the other groups only if the pattern has back references.
  bool match_at(size_t begin, std::span<Span> groups) {
    const size_t end = fragments_.match_at(begin);
    return end != kNowhere && confirm({begin, end}, groups);
  }

  bool search(size_t from, std::span<Span> groups) {
    while (from <= fragments_.subject().text.size()) {
      const Span span = fragments_.search(from);
      if (!span.found()) break;
      if (confirm(span, groups)) return true;
      from = fragments_.subject().after(span.begin);
    }
    return false;
  }

  /// Sets the other groups, given groups[0].
  void dissect(std::span<Span> groups) {
    if (has_backrefs_) return;
    std::fill(groups.begin() + 1, groups.end(), Span{});
    dissector_.dissect(fragments_.root(), groups[0], groups);
  }

 private:
  bool confirm(Span span, std::span<Span> groups) {
    groups[0] = span;
    return !has_backrefs_ || backtracker_.match(span, groups);
  }

  bool has_backrefs_;
  FragmentMatcher fragments_;
  Dissector dissector_;
  Backtracker backtracker_;
};

}  // namespace tstr::regex
