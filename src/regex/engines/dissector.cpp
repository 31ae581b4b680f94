#include "regex/engines/dissector.h"

namespace tstr::regex {

void Dissector::dissect(const Part& part, Span span, std::span<Span> groups) {
  if (!part.has_group) return;
  switch (part.kind) {
    case Part::Kind::kGroup:
      groups[part.node->index] = span;
      return dissect(part.children.front(), span, groups);
    case Part::Kind::kChoice:
      for (const Part& branch : part.children) {
        if (fragments_.matches(branch.fragment, span)) return dissect(branch, span, groups);
      }
      return;
    case Part::Kind::kRepeat:
      if (span.size() > 0) dissect(part.children.front(), last_round(part, span), groups);
      return;
    default: return dissect_sequence(part, span, groups);
  }
}

void Dissector::dissect_sequence(const Part& part, Span span, std::span<Span> groups) {
  const std::vector<Part>& pieces = part.children;
  size_t needed = pieces.size();
  while (!pieces[needed - 1].has_group) --needed;
  for (size_t i = 0; i < needed; ++i) {
    const Part& piece = pieces[i];
    size_t end = span.end;
    if (piece.length) {
      end = utf8::advance(fragments_.subject().text, span.begin, *piece.length);
    } else if (i + 1 < pieces.size()) {
      mark_starts({pieces[i + 1].fragment.entry, part.fragment.exit}, span);
      end = preferred_end(piece, span, span.begin);
    }
    dissect(piece, {span.begin, end}, groups);
    span.begin = end;
  }
}

Span Dissector::last_round(const Part& repeat, Span span) {
  if (repeat.node->max == 1) return span;
  const Span all = span;
  const size_t work_before = fragments_.work();
  std::optional<DeadEnds> dead_ends;
  for (size_t round = 0;; ++round) {
    // Dead ends depend on `marks_`, which changes with each counted iteration.
    const bool is_counted = round < repeat.rests.size();
    if (is_counted) mark_starts({repeat.rests[round], repeat.fragment.exit}, span);
    const size_t end = preferred_end(
        repeat.children.front(), span, span.begin + 1,
        is_counted ? nullptr
                   : fragments_.dead_ends_if_due(dead_ends, all, fragments_.work() - work_before));
    if (end == span.end) return span;
    span.begin = end;
  }
}

void Dissector::mark_starts(Fragment rest, Span span) {
  marks_.assign(span.size() + 1, false);
  fragments_.for_each_begin(rest, span.end, span.begin, [&](size_t begin) {
    marks_[span.end - begin] = true;
    return true;
  });
}

size_t Dissector::preferred_end(const Part& part, Span span, size_t earliest, DeadEnds* dead_ends) {
  size_t best = span.end;
  const auto consider = [&](size_t end) {
    if (end < earliest || !marks_[span.end - end]) return true;
    best = end;
    return !part.shortest;
  };
  fragments_.for_each_end(part.fragment, span.begin, span.end, consider, dead_ends);
  return best;
}

}  // namespace tstr::regex
