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

/// `regex` is null if the pattern is plain text, and so has no groups.
regex::Replacement parse_replacement(const Arguments& a, std::string_view spec,
                                     const regex::Regex* regex, const regex::Syntax& syntax) {
  if (a.has("literal") || a.has("verbatim")) return regex::Replacement::literal(a.text(spec));
  if (syntax.follows_tcl())
    return regex::Replacement::parse(spec, regex == nullptr ? 0 : regex->pattern().groups);
  static const regex::Parsed kNoGroups;
  return regex::Replacement::parse_perl(spec, regex == nullptr ? kNoGroups : regex->parsed());
}

/// Lets the replacement be checked for mistakes. That needs the parsed pattern, so the many rules
/// that are all plain text are left out.
void note_replacement(const Arguments& a, std::string_view pattern, std::string_view spec,
                      const regex::Regex* regex, const regex::Syntax& syntax, const Place& place) {
  if (!syntax.follows_tcl() || a.has("literal") || a.has("verbatim") ||
      (regex == nullptr && spec.find_first_of("$&\\") == std::string_view::npos))
    return;
  a.context().facts.subspecs.push_back({std::string(spec),
                                        regex == nullptr ? regex::Regex(pattern, syntax) : *regex,
                                        a.has("all"), a.context().depth > 0, prefix_for(place)});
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

std::pair<std::string_view, std::string_view> split_rule(std::string_view line) {
  const size_t tab = line.find('\t');
  if (tab == std::string_view::npos)
    fail("expected a pattern, a tab and a replacement, but ", quote(line), " has no tab");
  if (line.rfind('\t') != tab)
    fail("expected a pattern, a tab and a replacement, but ", quote(line),
         " has more than one tab; remove the extra columns, or write \\t for a tab in a rule (and "
         "add -e if it is literal text)");
  if (tab == 0) fail("the pattern is empty; put a pattern before the tab, or remove the line");
  return {line.substr(0, tab), line.substr(tab + 1)};
}

ops::Rules read_rules(const Arguments& a, const regex::Syntax& syntax) {
  regex::PatternList list(a.completed(syntax));
  const auto replacements = std::make_shared<std::vector<regex::Replacement>>();
  for (const GivenSwitch& given : a.switches().all()) {
    if (given.name != "rules") continue;
    a.read_file(given.values[0], Records::kLines, [&](const Record& line) {
      if (line.text.empty()) return;
      const Place place{{}, display_name(given.values[0]), line.line};
      const auto [pattern, spec] = split_rule(line.text);
      const regex::Regex* const regex = add_pattern(a, pattern, place, true, list);
      replacements->push_back(parse_replacement(a, spec, regex, list.syntax));
      note_replacement(a, pattern, spec, regex, list.syntax, place);
      a.context().facts.has_rule_adding_newline |=
          replacements->back().text().find('\n') != std::string_view::npos;
    });
  }
  return {regex::PatternSet(std::move(list)), replacements};
}

}  // namespace tstr
