// The catalog: separators that divide nothing, fields that are others than were meant, and tables
// that a spreadsheet saved.
#include <algorithm>
#include <array>

#include "advice/rule.h"
#include "text/lines.h"
#include "util/shell_word.h"

namespace tstr::advice {
namespace {

/// The LIST of the fields that the step takes, if it takes any.
std::optional<std::string> fields_taken(const Scene& scene) {
  if (scene.is("field")) return scene.call().operands[0];
  const GivenSwitches& switches = scene.call().switches;
  return switches.value(switches.has("sum") ? "sum" : switches.has("field") ? "field" : "by");
}

bool takes_fields(const Scene& scene) {
  return fields_taken(scene) || scene.facts().computes_with_later_field;
}

/// With the -sep that holds for the step left out, and ready to give another in its place.
Respelling without_separator(const Scene& scene) {
  size_t step = scene.step();
  while (step > 0 && !scene.line().calls[step].switches.has("sep")) --step;
  return scene.respell().at(scene.facts().separator.is_blanks() ? scene.step() : step).drop("sep");
}

/// Whether a SEP divides the sample only if it is read as a pattern.
bool is_meant_as_pattern(const Scene& scene, std::string_view separator) {
  if (separator.size() < 2 || separator.find_first_of("[*+\\|") == std::string_view::npos)
    return false;
  if (separator.find_first_not_of("| ") == std::string_view::npos) return false;
  const std::optional<std::string_view> sample = scene.sample();
  if (!sample || holds(*sample, separator)) return false;
  try {
    regex::Regex pattern(separator, {});
    const regex::Node& root = pattern.pattern().root;
    if (root.min_length == 0 || root.contents.backref) return false;
    std::vector<std::string_view> divided;
    pattern.line_searcher().find_lines(cat(*sample, '\n'), divided);
    return !divided.empty();
  } catch (const Error&) {
    return false;
  }
}

/// -sep '[,;]'
Noticed pattern_as_separator(const Scene& scene) {
  const std::string& separator = scene.facts().separator.text;
  if (!scene.sees_input() || !(takes_fields(scene) || scene.is("format")) ||
      !is_meant_as_pattern(scene, separator))
    return std::nullopt;
  return Finding("-sep is plain text, which no line has",
                 without_separator(scene).add("sep-regexp", {printable(separator)}));
}

/// split '\s+'
Noticed pattern_to_split_at(const Scene& scene) {
  if (!scene.is("split before after") || !scene.call().switches.all().empty() ||
      !scene.sees_input() || scene.options().records != Records::kLines)
    return std::nullopt;
  const std::string& separator = scene.call().operands[0];
  if (separator == "\\t" || separator == "\\n" || separator == "\\\\" ||
      !is_meant_as_pattern(scene, separator))
    return std::nullopt;
  Respelling mend = scene.respell();
  if (scene.is("split")) mend.operand(0, "\\n").precede("regsub", {separator, "\\n"}).add("all");
  if (scene.is("before")) mend.operation("field", {"1"}).add("sep-regexp", {separator});
  if (scene.is("after"))
    mend.operation("regsub", {cat("^.*?(?:", separator, "|$)"), ""}).add("perl");
  return Finding("SEP is plain text, which no line has", mend);
}

/// Whether every line with text has `separator`. One that prose has too must be there equally
/// often, in two lines at least.
bool divides_all(std::string_view lines, char separator) {
  std::vector<size_t> counts;
  for (size_t end = 0; !lines.empty(); lines.remove_prefix(std::min(end + 1, lines.size()))) {
    end = std::min(lines.find('\n'), lines.size());
    const std::string_view line = lines.substr(0, end);
    if (!line.empty() && line != "\r") counts.push_back(count_byte(line, separator));
  }
  const auto [least, most] = std::minmax_element(counts.begin(), counts.end());
  if (counts.empty() || *least == 0) return false;
  return (separator != ':' && separator != ' ') || (*least == *most && counts.size() > 1);
}

/// -sep , where the lines have ;
Noticed absent_separator(const Scene& scene) {
  const Separator& separator = scene.facts().separator;
  const std::optional<std::string> list = fields_taken(scene);
  const bool needs_separator =
      scene.facts().computes_with_later_field || (list && *list != "1" && !list->ends_with("end"));
  if (!needs_separator || (scene.has("csv") && separator.is_blanks()) || separator.pattern ||
      scene.has("keep") || !scene.sees_input() || scene.options().records != Records::kLines)
    return std::nullopt;
  const std::optional<std::string_view> sample = scene.sample();
  if (!sample || (separator.is_blanks() ? holds(*sample, " ") || holds(*sample, "\t")
                                        : holds(*sample, separator.text)))
    return std::nullopt;
  for (const char other : std::string_view("\t;|,: ")) {
    if (!divides_all(*sample, other)) continue;
    const std::string spelling = printable({&other, 1});
    Respelling mend = without_separator(scene);
    return Finding(cat("no line has ", separator.is_blanks() ? "a blank" : quote(separator.text),
                       " to divide fields, but each has ", quote({&other, 1})),
                   other == ' ' ? mend : mend.add("sep", {spelling}));
  }
  return std::nullopt;
}

/// tally -field 1 -sep , then field 2
Noticed separator_after_tally(const Scene& scene) {
  const Separator& separator = scene.facts().separator;
  if (scene.has("csv") || separator.is_blanks() || separator.text == "\t" || separator.pattern ||
      !(takes_fields(scene) || scene.is("if calc align")))
    return std::nullopt;
  const std::vector<Call>& calls = scene.line().calls;
  for (size_t step = scene.step(); step > 0 && !calls[step].switches.has("sep"); --step) {
    const Call& before = calls[step - 1];
    if (before.operation->usage.name == "tally" && before.switches.has("field"))
      return Finding(cat("tally writes a tab between count and key, but -sep is still ",
                         quote(separator.text)),
                     scene.respell().add("sep", {"\\t"}));
    if (before.operation->kind != Kind::kTest && before.operation->usage.name != "sort") break;
  }
  return std::nullopt;
}

/// calc '$price * 2' -as price
Noticed second_column_of_name(const Scene& scene) {
  const std::optional<std::string> name = scene.call().switches.value("as");
  if (!name || scene.has("field") || !scene.options().table.has_header ||
      ascii::is_digit((*name + ' ')[0]) || name->starts_with("end"))
    return std::nullopt;
  const std::optional<std::string_view> sample = scene.sample();
  if (!sample || !holds(sample->substr(0, sample->find('\n')), *name)) return std::nullopt;
  const Respelling mend = scene.respell().drop("as").add("field", {*name});
  if (!scene.trial(mend.line())) return std::nullopt;
  return Finding(cat("-as adds a second column named ", quote(*name),
                     ", and -field replaces the one that is there"),
                 mend);
}

/// "cat" TAB "dog"; a third column; a trailing tab; blanks around a key
Noticed spreadsheet_table(const Scene& scene) {
  if (scene.facts().odd_tables.empty()) return std::nullopt;
  const auto& [path, key, has_quotes, has_blanks] = scene.facts().odd_tables.front();
  const std::string unquote =
      R"x( then regsub -field 1,2 '^"(.*)"$' '\1' then map -field 1,2 -pair '""' '"')x";
  const std::string pairs =
      cat(R"(<(tstr field 1,2 -sep '\t' -keep)", has_blanks ? " then trim -field 1,2" : "",
          has_quotes ? unquote : "", ' ', shell_word(path), ')');
  std::string command = spell(scene.line());
  const std::string word = cat("-table ", shell_word(path));
  if (const size_t at = command.find(word); at != std::string::npos)
    command.replace(at, word.size(), "-table " + pairs);
  return Finding(cat("in -table ", printable(path),
                     has_quotes   ? " quotes are part of a KEY or VALUE"
                     : has_blanks ? " blanks are part of a KEY or VALUE"
                                  : " all after the first tab is VALUE, further tabs too",
                     ", as at ", quote(key), ". Write: ", command));
}

}  // namespace

std::span<const Rule> field_rules() {
  static constexpr std::array kRules{
      Rule{Level::kDoubt, pattern_as_separator},  Rule{Level::kDoubt, pattern_to_split_at},
      Rule{Level::kDoubt, absent_separator},      Rule{Level::kDoubt, separator_after_tally},
      Rule{Level::kDoubt, second_column_of_name}, Rule{Level::kDoubt, spreadsheet_table},
  };
  return kRules;
}

}  // namespace tstr::advice
