#include "command/pattern_files.h"

namespace tstr {
namespace {

/// Returns the parsed pattern, or null if it is plain text.
const regex::Regex* add_pattern(const Arguments& a, std::string_view text, const Place& place,
                                bool needs_span, regex::PatternList& list) {
  const regex::Regex* const regex =
      list.syntax.literal && a.has("e") ? list.add(a.text(text)) : list.add(text);
  if (regex != nullptr) {
    StepFacts::Exp& noted = a.note_pattern(*regex);
    noted.needs_span = needs_span;
    noted.place = prefix_for(place);
  }
  return regex;
}

}  // namespace

regex::PatternList read_patterns(const Arguments& a, const regex::Syntax& syntax,
                                 bool needs_spans) {
  regex::PatternList list(a.completed(syntax));
  for (const GivenSwitch& given : a.switches().all()) {
    if (given.name != "patterns" && given.name != "f") continue;
    const std::string_view name = display_name(given.values[0]);
    a.read_file(given.values[0], Records::kLines, [&](const Record& line) {
      if (!line.text.empty() || syntax.extent == regex::Extent::kEntire)
        add_pattern(a, line.text, {{}, name, line.line}, needs_spans, list);
    });
  }
  return list;
}

}  // namespace tstr
