// Rules for switches and lists that are used as they would be in sed, tr or grep.
#include <unistd.h>

#include <array>

#include "advice/exp_text.h"
#include "advice/rule.h"
#include "command/foreign_words.h"
#include "pipeline/insert/sections.h"
#include "system/paths.h"
#include "util/shell_word.h"

namespace tstr::advice {
namespace {

/// Recognizes scripts such as s/a/b/;s/b/c/, 1s/a/b/, y/a/b/ and /a/d.
bool looks_like_sed_script(const std::string& text) {
  if (text.size() < 4 || text.find('/') == std::string::npos ||
      !contains("sy/$0123456789", text.substr(0, 1)))
    return false;
  regex::Regex script(
      R"(^(?:(?:(?:\d+|\$|/[^/]*/),?){0,2}!?(?:[sy]/(?:[^/\\]|\\.)*/(?:[^/\\]|\\.)*/[gpI\d]*|[dpq])(?:; *|$))+$)",
      {});
  return script.matches(text);
}

/// Whether `regsub` could replace an empty match right after another match, which sed never does.
/// The last two `words` are EXP and SUBSPEC.
bool replaces_empty_matches(const std::vector<std::string>& words) {
  if (std::find(words.begin(), words.end(), "-all") == words.end() || words.back().empty())
    return false;
  try {
    return regex::Regex(words[words.size() - 2], {}).pattern().root.min_length == 0;
  } catch (const Error&) {
    return false;
  }
}

MaybeFinding sed_command(const AdviceContext& context) {
  return context.step() == 0 ? sed_command_as_exp(context.line()) : std::nullopt;
}

/// Whether the range of lines_under() selects exactly that section of the text.
bool has_range_for(std::string_view name, std::string_view text) {
  SectionTracker tracker;
  bool is_exact = true;
  for_each_line(text, [&](size_t begin, size_t end) {
    const std::string_view line = text.substr(begin, end - begin);
    const bool was_inside = tracker.section().is_named(name);
    const bool is_heading = tracker.take_line(line);
    const size_t start = line.find_first_not_of(" \t");
    if (start == std::string_view::npos || line[start] != '[') return;
    is_exact &= is_heading ? !(was_inside && tracker.section().is_named(name))
                           : !was_inside && !contains(line, cat('[', name, ']'));
  });
  return is_exact;
}

/// With `-only -where ^a`, or `calc -if` on a table, unselected records are still output.
MaybeFinding address_as_filter(const AdviceContext& context) {
  // -lines 2..end is the usual way to keep a header, so it is not a mistake.
  const std::string lines = context.call().switches.value("lines").value_or("2..end");
  const std::string_view address = context.has("where")     ? "where"
                                   : context.has("unless")  ? "unless"
                                   : context.has("if")      ? "if"
                                   : context.has("section") ? "section"
                                   : lines != "2..end"      ? "lines"
                                                            : "";
  const bool replaces_header = context.is("calc") && !context.has("as") && !context.has("field") &&
                               context.options().table.has_header;
  if (!(context.has("only") || replaces_header) || address.empty()) return std::nullopt;
  CommandEditor fix =
      context.edit_command().drop("where").drop("unless").drop("if").drop("section");
  if (lines != "2..end") fix.drop("lines").drop("inside");
  const auto precede = [&](std::string_view name, const std::string& operand) {
    fix.precede(name, {operand});
    if (context.has("perl") || context.has("P")) fix.add("perl");
    if (context.has("re2")) fix.add("re2");
  };
  for (const auto& [name, values] : context.call().switches.all()) {
    if (name == "where" || name == "unless") precede("regexp", values[0]);
    if (name == "unless") fix.add("v");
    if (name == "if") precede("if", values[0]);
  }
  if (lines != "2..end") precede("lines", lines);
  if (context.has("inside")) fix.add("inside");
  Finding finding(
      cat("lines that -", address, " does not select skip this step and are printed unchanged, ",
          replaces_header ? "under a header that no longer fits them" : "even with -only",
          "; to leave them out, filter in an earlier step"));
  if (const std::optional<std::string> section = context.call().switches.value("section")) {
    const std::optional<std::string_view> sample = context.sample();
    if (!sample) return std::nullopt;
    if (!has_range_for(*section, *sample)) return finding;
    fix.precede("lines", {lines_under(*section)}).add("inside");
  }
  finding.corrected = fix.line();
  return finding;
}

/// `-count -inplace` overwrites each line of the file with a number.
MaybeFinding counts_in_place(const AdviceContext& context) {
  if (!context.has("count") || !context.overwrites_input() ||
      context.step() + 1 < context.line().calls.size())
    return std::nullopt;
  return Finding(
      "-count replaces each line of the file with a number; use -summary to make the substitutions "
      "and report how many there were",
      context.edit_command().drop("count").drop("summary").add("summary"));
}

/// `tregsub -n` numbers the lines, whereas sed's -n suppresses them.
MaybeFinding n_as_quiet(const AdviceContext& context) {
  if (!context.is("regsub") || !context.has("n") || context.has("only") || context.has("count") ||
      context.line().calls.size() > 1)
    return std::nullopt;
  return Finding(
      "-n prints line numbers, unlike sed's -n; use -only to print only the lines where a "
      "substitution was made",
      context.edit_command().drop("n").add("only"));
}

/// In `-glob '*.{c,h}'`, the braces are plain text.
MaybeFinding braces_in_glob(const AdviceContext& context) {
  if (context.step() > 0) return std::nullopt;
  CommandEditor fix = context.edit_command().drop("glob");
  bool has_braces = false;
  for (const auto& [name, values] : context.line().run_switches.all()) {
    if (name != "glob") continue;
    const std::string& glob = values[0];
    const size_t open = glob.find('{');
    const size_t close = glob.find('}', open);
    if (close == std::string::npos || glob.find(',', open) > close) {
      fix.add("glob", values);
      continue;
    }
    has_braces = true;
    for (size_t at = open + 1, end = 0; at <= close; at = end + 1) {
      end = glob.find_first_of(",}", at);
      fix.add("glob", {glob.substr(0, open) + glob.substr(at, end - at) + glob.substr(close + 1)});
    }
  }
  if (!has_braces) return std::nullopt;
  return Finding(
      "braces are literal characters in -glob, as they are in .gitignore; use a separate -glob for "
      "each alternative",
      fix);
}

/// `lines /A/,/B/` is a range in sed, but a list of single lines here.
MaybeFinding comma_for_range(const AdviceContext& context) {
  const std::string list =
      context.is("lines")
          ? context.call().operands[0]
          : context.call().switches.value(context.is("put") ? "instead" : "lines").value_or("");
  // A list such as 1,/A/ is a common way to select a header and the matching lines.
  if (!contains(list, "/") || list.starts_with("1,") || list.ends_with(",1")) return std::nullopt;
  const Selection items = parse_selection(list, SelectionKind::kLines);
  if (items.size() != 2 || !items[0].is_single || !items[1].is_single || list.starts_with("end"))
    return std::nullopt;
  size_t comma = list[0] == '/' ? 1 : list.find(',') - 1;
  while (list[0] == '/' && list[comma] != '/') comma += list[comma] == '\\' ? 2U : 1U;
  return Finding(
      "a comma selects individual lines here, not a range as it does in sed; use .. for a range",
      context.edit_command().replace(list,
                                     cat(list.substr(0, comma + 1), "..", list.substr(comma + 2))));
}

/// `trim -chars 0-9` uses a range or a class, which a SET does not support.
MaybeFinding range_in_set(const AdviceContext& context) {
  const std::optional<std::string> given = context.call().switches.value("chars");
  if (!given) return std::nullopt;
  std::string_view set = *given;
  if (set == "\\s" || set == "[:space:]" || set == "[[:space:]]")
    return Finding(cat("-chars takes literal characters, so ", set,
                       " is not a character class; leave out -chars to trim whitespace"),
                   context.edit_command().drop("chars"));
  if (set == "\\d" || set == "[:digit:]" || set == "[[:digit:]]")
    return Finding(cat("-chars takes literal characters, so ", set,
                       " is not a character class; list the digits instead"),
                   context.edit_command().drop("chars").add("chars", {"0123456789"}));
  if (set.starts_with('[') && set.ends_with(']')) set = set.substr(1, set.size() - 2);
  std::string characters;
  bool has_range = false;
  for (size_t at = 0; at < set.size(); ++at) {
    const std::string_view range = set.substr(at, 3);
    const auto is_within = [&](auto is_of_kind) {
      return is_of_kind(range[0]) && is_of_kind(range[2]);
    };
    if (range.size() < 3 || range[1] != '-' || range[0] + 1 >= range[2] ||
        !(is_within(ascii::is_digit) || is_within(ascii::is_lower) || is_within(ascii::is_upper))) {
      characters += set[at];
      continue;
    }
    for (char member = range[0]; member <= range[2]; ++member) characters += member;
    has_range = true;
    at += 2;
  }
  if (!has_range) return std::nullopt;
  return Finding(cat("-chars takes literal characters, so the - in ", quote(*given),
                     " does not make a range; list every character instead"),
                 context.edit_command().drop("chars").add("chars", {characters}));
}

/// `subst` fills in $NAME only with -dollar, and @NAME@ only with -at.
MaybeFinding other_placeholders(const AdviceContext& context, std::string_view name,
                                std::string_view form) {
  if (!context.is("subst") || context.has("dollar") || context.has("at")) return std::nullopt;
  return Finding(cat("only ${NAME} is filled in by default; add -", name, " to fill in ", form),
                 context.edit_command().add(name));
}

MaybeFinding bare_dollars(const AdviceContext& context) {
  return other_placeholders(context, "dollar", "$NAME");
}
MaybeFinding at_signs(const AdviceContext& context) {
  return other_placeholders(context, "at", "@NAME@");
}

}  // namespace

MaybeFinding sed_command_as_exp(const CommandLine& line) {
  const Call& call = line.calls.front();
  if (call.operation->usage.name != "regsub" || call.operands.empty() ||
      call.switches.has("literal") || line.calls.size() > 1)
    return std::nullopt;
  const auto has = [&](std::string_view name) { return line.run_switches.has(name); };
  // BSD sed is called with an empty argument after -i.
  const bool is_bsd = call.operands[0].empty() && has("i");
  const std::string& script = call.operands[is_bsd ? 1 : 0];
  std::vector<std::string> files = line.files;
  if (!is_bsd) files.insert(files.begin(), call.operands[1]);
  const bool is_perl_like =
      call.switches.has("P") || call.switches.has("perl") || call.switches.has("re2");
  std::vector<std::string> words = words_for_sed_command(script, is_perl_like || has("r"));
  if ((words.empty() && !looks_like_sed_script(script)) || files.empty() ||
      access(files[0].c_str(), F_OK) != 0)
    return std::nullopt;
  const std::string cause =
      cat(quote(script), " looks like a sed script (which tsed can run), but regsub treats it as ",
          is_bsd ? "" : cat("the pattern and ", quote(files[0]), " as "), "the replacement");
  // Without -n, sed's p writes the line twice.
  const bool doubles_lines =
      has("i") && !has("n") && std::count(words.begin(), words.end(), "-only") > 0;
  if (words.empty() || doubles_lines || (!is_perl_like && replaces_empty_matches(words))) {
    std::string command = cat("tsed ", has("i") ? "-i " : "", has("n") ? "-n " : "",
                              has("r") ? "-E " : "", shell_word(script));
    for (const std::string& file : files) command += ' ' + shell_word(file);
    return Finding(cat(cause, ". Write: ", command));
  }
  words.insert(words.begin(), "regsub");
  const Call meant = parse_command_line(words).calls.front();
  CommandEditor fix =
      CommandEditor(line, 0).operation("regsub", meant.operands).files(files).drop("n");
  if (std::none_of(files.begin(), files.end(), is_directory)) fix.drop("r");
  for (const auto& [name, values] : meant.switches.all()) fix.drop(name).add(name, values);
  if (has("i") && meant.switches.has("only")) fix.drop("i").add("inplace");
  return Finding(cause, fix);
}

std::span<const Rule> switch_rules() {
  static constexpr std::array kRules{
      Rule{Level::kWarning, sed_command},     Rule{Level::kWarning, address_as_filter},
      Rule{Level::kWarning, counts_in_place}, Rule{Level::kWarning, comma_for_range},
      Rule{Level::kWarning, range_in_set},    Rule{Level::kWarning, n_as_quiet},
      Rule{Level::kWarning, braces_in_glob},  Rule{Level::kHint, bare_dollars},
      Rule{Level::kHint, at_signs},
  };
  return kRules;
}

}  // namespace tstr::advice
