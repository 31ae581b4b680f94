// Splits a text into fields as awk does. These functions append views to `fields`, and stop when it
// has `most` of them.
#pragma once

#include <string_view>
#include <vector>

#include "regex/subject.h"

namespace tstr {

/// Blanks at either end are ignored.
void split_at_blanks(std::string_view text, size_t most, std::vector<std::string_view>& fields);

/// `searcher` has a for_each() like that of regex::Searcher. An empty match separates nothing.
void split_at_matches(std::string_view text, auto& searcher, size_t most, auto& fields) {
  size_t begin = 0;
  searcher.for_each({text}, [&](regex::Span match) {
    if (match.size() == 0) return true;
    fields.push_back(text.substr(begin, match.begin - begin));
    begin = match.end;
    return fields.size() < most;
  });
  if (fields.size() < most) fields.push_back(text.substr(begin));
}

}  // namespace tstr
