// Declares `regsub`, `map`, `lookup` and `replace`.
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "command/match_command.h"
#include "command/pattern_files.h"
#include "ops/cut/cut.h"
#include "ops/replace/regsub.h"

namespace tstr {
namespace {

constexpr Switch kKeepCase{
    "keep-case", "",
    "ignore case, and give the replacement the same case as the match (lower, UPPER or Title)"};

Edit substitution(Arguments& a, const regex::Regex& regex, ops::Matches matches) {
  const std::string& spec = a.operand(1);
  const bool is_plain = a.has("literal") || a.has("verbatim");
  if (a.has("command") && !a.has("count"))
    return ops::regsub(regex, matches, make_match_command(spec, a.context()));
  const bool is_tcl = regex.pattern().dialect == regex::Dialect::kTcl;
  matches.empty_at_end = !is_tcl || extent(a) != regex::Extent::kAny ||
                         !(regex.text().empty() && matches.all && !a.has("command") &&
                           (is_plain || spec.find_first_of("&\\") == std::string::npos));
  if (a.has("count")) return ops::count_matches(regex, matches);
  if (is_plain) return ops::regsub(regex, matches, regex::Replacement::literal(a.text(1)));
  if (!is_tcl)
    return ops::regsub(regex, matches, regex::Replacement::parse_perl(spec, regex.parsed()));
  a.context().facts.subspecs.push_back({spec, regex, matches.all, a.context().depth > 0});
  return ops::regsub(regex, matches, regex::Replacement::parse(spec, regex.pattern().groups));
}

Edit substitution_by_rules(const Arguments& a, const ops::Matches& matches) {
  const ops::Rules rules = read_rules(a, syntax(a));
  return a.has("count") ? ops::count_matches(rules, matches) : ops::regsub(rules, matches);
}

Action make_regsub(Arguments& a) {
  const ops::Matches matches{
      .start = a.index("start").value_or(Index{}),
      .nth = Arguments::number(a.value("nth").value_or("1"), 1),
      .all = a.has("all"),
      .most = a.has("max") ? Arguments::number(*a.value("max"), 0) : SIZE_MAX,
      .keeps_case = a.has("keep-case")};
  Edit edit = a.has("rules") ? substitution_by_rules(a, matches)
                             : substitution(a, pattern_for_spans(a), matches);
  edit.only = a.has("only");
  return edit;
}

Action make_map(Arguments& a) {
  Edit edit = ops::map(a.has("styles") ? ops::in_all_styles(a.mapping()) : a.mapping(),
                       {.keys = {a.folding(), a.has("longest"), a.has("words"), a.word_class()},
                        .any_line_end = a.takes_any_line_end(),
                        .keeps_case = a.has("keep-case")});
  edit.only = a.has("only");
  return edit;
}

Action make_lookup(Arguments& a) {
  Edit edit = a.has("rules") ? ops::lookup(read_rules(a, syntax(a)), a.text_of("default"))
                             : ops::lookup(a.mapping(), a.folding(), a.text_of("default"));
  edit.only = a.has("only");
  return edit;
}

}  // namespace

// clang-format off
Task replace_task() {
  return {"Replace", {
    {.usage = {.name = "regsub", .operands = "EXP SUBSPEC",
               .summary = "Replace the first match of a regular expression in each line, like sed's s command.",
               .details = R"(SUBSPEC is the replacement. In it, & inserts the matched text, and \1 to \9 )"
                          R"(insert the groups. Write \& for a literal ampersand, and \t or \n for a tab or )"
                          "newline. With -command, SUBSPEC is a command, and its output replaces the "
                          "match. A tstr command, such as 'tstr toupper', reads the match as its input. "
                          "Any other command gets the match and its groups as extra arguments.",
               .switches = with_syntax_switches({
                            {"all", "", "replace every match, like sed's g flag"},
                            {"nth", "N", "replace only the Nth match; with -all, also the ones after it"},
                            {"max", "N", "stop after N replacements in each file"},
                   {.name = "verbatim", .help = "treat the replacement as literal text; use this if it comes from a shell variable", .excludes = "command"},
                   {"command", "", "treat the replacement as a command to run for each match"},
                            {.name = "rules", .values = "FILE", .help = "instead of EXP and SUBSPEC, apply each rule in FILE in turn; a rule is a line with a pattern, a tab and a replacement (can be repeated)",
                             .excludes = "command", .repeats = Repeats::kEachCounts, .replaces_operand = true},
                            kKeepCase, kOnly,
                            {"count", "", "print the number of replacements for each line, instead of the line"}}),
               .examples = {{R"(tregsub -all '\mcat\M' dog -s 'cat concat cat')", "dog concat dog\n"},
                            {R"(tregsub '(\w+) (\w+)' '\2, \1' -s 'given family')", "family, given\n"},
                            {R"(tregsub -P '(?<key>\w+)=(\d+)' '$2:\U${key}' -s size=9)", "9:SIZE\n"},
                               {R"(tregsub -all -command '\w+' 'tstr totitle' -s 'élan vital')", "Élan Vital\n"},
                            {R"(tregsub -all -command '\d+' 'tstr format %03d' -s 'part 7 of 12')", "part 007 of 012\n"},
                            {R"(printf 'teh\tthe\n  +\t \n' | tregsub -all -rules - -s 'teh   end')", "the end\n"}}},
     .kind = Kind::kEdit,
     .make = make_regsub,
     .allows_dash_i = true,
     .in_tcl = "regsub"},
    {.usage = {.name = "map", .operands = "MAPPING",
               .summary = "Replace several literal strings in one pass.",
               .details = "The text is scanned from left to right, and a replacement is never scanned "
                          "again, so two words can be swapped. If several keys match at the same place, "
                          "the one that is listed first wins.",
               .switches = {kNocase, {"longest", "", "if several keys match at the same place, use the longest"},
                            {"words", "", "replace only whole words, which have no letter, digit or underscore on either side"},
                            {.name = "styles", .help = "also replace each name in snake_case, kebab-case, camelCase, PascalCase and CONSTANT_CASE", .excludes = "nocase keep-case"},
                            kKeepCase, kOnly, kPair, kTable, kArray},
               .examples = {{"tstr map 'cat dog dog cat' -s 'cat chases dog'", "dog chases cat\n"},
                            {"tstr map -keep-case 'cat dog' -s 'cat Cat CAT'", "dog Dog DOG\n"},
                            {"tstr map -styles 'user_name account_id' -s 'userName USER_NAME'", "accountId ACCOUNT_ID\n"},
                            {"tstr map -pair @DIR@ '/opt/r&d' -s 'cd @DIR@'", "cd /opt/r&d\n"}}},
     .kind = Kind::kEdit,
     .make = make_map,
     .allows_dash_i = true,
     .in_tcl = "string map"},
    {.usage = {.name = "lookup", .operands = "MAPPING",
               .summary = "Replace a line that is exactly equal to a key with that key's value.",
               .details = "Use it with -field to translate the codes in one column. Text that is not a "
                          "key stays unchanged. If a key appears twice, the first one is used. With -rules, "
                          "the keys are regular expressions, in Tcl's syntax unless you add -perl or -re2. "
                          "The first one that is found anywhere in the text gives "
                          "the whole result, which can refer to the match and its groups as in regsub.",
               .switches = {{.name = "default", .values = "TEXT", .help = "replace anything that is not a key with TEXT", .excludes = "only"},
                            kNocase, kOnly, kPair, kTable, kArray,
                            {.name = "rules", .values = "FILE", .help = "read rules from FILE instead of MAPPING; each line has a pattern, a tab and a replacement (can be repeated)",
                             .excludes = "pair table array", .repeats = Repeats::kEachCounts, .replaces_operand = true},
                            {.name = "entire", .help = "with -rules, a pattern must match the whole line or field", .needs = "rules"},
                            {.name = "x", .help = "short for -entire", .needs = "rules"},
                            {.name = "literal", .help = "with -rules, treat the patterns and replacements as literal text", .needs = "rules"},
                            {.name = "verbatim", .help = "with -rules, treat the replacements as literal text", .needs = "rules"}},
               .examples = {{"tstr lookup '200 ok 404 missing' -default other -s 404 -s 500", "missing\nother\n"},
                            {R"(printf '[.]c$\tC\n[.](\\w+)$\t\\1\n' | tstr lookup -rules - -s a.c -s b.txt)", "C\ntxt\n"}}},
     .kind = Kind::kEdit,
     .make = make_lookup},
    {.usage = {.name = "replace", .operands = "FIRST LAST NEW",
               .summary = "Replace the characters from position FIRST to LAST with NEW.",
               .details = "If the range starts after the end of the line, or ends before its start, the "
                          "line stays unchanged. To replace a word or a pattern, use map or regsub.",
               .switches = {kGraphemes},
               .examples = {{"tstr replace 0 end-4 '****' -s 12345678", "****5678\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::replace(a.index(0), a.index(1), a.text(2), unit(a)); },
     .in_tcl = "string replace"},
  }};
}
// clang-format on

}  // namespace tstr
