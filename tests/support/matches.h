// Describes all that a search finds as text, so that two engines can be compared.
#pragma once

#include "regex/line_searcher.h"
#include "text/lines.h"
#include "util/message.h"

namespace tstr::testing {

/// Every match that -all finds, with its groups, as if the subject started at `base`.
inline std::string all_matches(regex::Searcher& searcher, const regex::Subject& subject,
                               size_t base = 0) {
  std::string found;
  searcher.for_each(subject, [&](regex::Span /*match*/) {
    for (size_t number = 0; number <= searcher.pattern().groups; ++number) {
      const regex::Span group = searcher.group(number);
      found += group.found() ? cat(base + group.begin, '-', base + group.end, ' ') : "none ";
    }
    found += '\n';
    return true;
  });
  return found;
}

/// The lines that match, and then all the matches.
inline std::string all_in_lines(regex::LineSearcher& searcher, std::string_view lines) {
  std::vector<std::string_view> found;
  searcher.find_lines(lines, found);
  std::string seen;
  for (const std::string_view line : found)
    seen += cat(line.data() - lines.data(), '+', line.size(), ' ');
  searcher.for_each_stretch(lines, [&](regex::Searcher& inner, std::string_view stretch) {
    seen += all_matches(inner, {stretch}, static_cast<size_t>(stretch.data() - lines.data()));
  });
  return seen;
}

/// What all_in_lines() should return.
inline std::string all_line_by_line(regex::Searcher& searcher, std::string_view lines) {
  std::string found;
  std::string matches;
  for_each_line(lines, [&](size_t begin, size_t end) {
    const std::string in_line = all_matches(searcher, {lines.substr(begin, end - begin)}, begin);
    if (!in_line.empty()) found += cat(begin, '+', end - begin, ' ');
    matches += in_line;
  });
  return found + matches;
}

}  // namespace tstr::testing
