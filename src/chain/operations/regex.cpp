// Tcl's `regsub` and `regexp`.
#include "chain/advice/habits.h"
#include "chain/arguments.h"
#include "chain/match_command.h"
#include "chain/operations/families.h"
#include "ops/replace/regsub.h"

namespace tstr::cli {
namespace {

std::vector<Switch> with_syntax_switches(std::vector<Switch> switches) {
  switches.insert(switches.end(),
                  {
                      kNocase,
                      {"literal", "", "EXP and SUBSPEC are plain text"},
                      {"expanded", "", "white space and # comments in EXP are ignored"},
                      {"line", "", "both -linestop and -lineanchor"},
                      {"linestop", "", ". and [^x] do not match a newline"},
                      {"lineanchor", "", "^ and $ also match after and before a newline"},
                      {"start", "INDEX", "search from this character on"},
                  });
  return switches;
}

regex::Regex pattern(const Arguments& a) {
  const bool literal = a.has("literal");
  return a.regex(literal ? a.text(0) : a.operand(0),
                 {.literal = literal,
                  .nocase = a.has("nocase"),
                  .expanded = a.has("expanded"),
                  .line_stop = a.has("line") || a.has("linestop"),
                  .line_anchor = a.has("line") || a.has("lineanchor")});
}

Edit substitution(Arguments& a, const regex::Regex& regex, ops::Matches matches) {
  const std::string& spec = a.operand(1);
  if (a.has("command") && !a.has("count"))
    return ops::regsub(regex, matches, make_match_command(spec, a.setting()));
  matches.empty_at_end = !(regex.text().empty() && matches.all && !a.has("command") &&
                           (a.has("literal") || spec.find_first_of("&\\") == std::string::npos));
  if (a.has("count")) return ops::count_matches(regex, matches);
  if (a.has("literal")) return ops::regsub(regex, matches, regex::Replacement::literal(a.text(1)));
  for (std::string& habit : habits_in_subspec(regex, spec, matches.all))
    a.setting().habits.push_back(std::move(habit));
  return ops::regsub(regex, matches, regex::Replacement::parse(spec, regex.pattern().groups));
}

Action make_regsub(Arguments& a) {
  const ops::Matches matches{a.index("start").value_or(Index{}),
                             Arguments::number(a.value("nth").value_or("1"), 1), a.has("all")};
  Edit edit = substitution(a, pattern(a), matches);
  edit.only = a.has("only");
  return edit;
}

Action make_regexp(Arguments& a) {
  const Index start = a.index("start").value_or(Index{});
  if (!a.has("inline") && !a.has("group") && !a.has("o")) {
    if (a.has("all") || a.has("indices"))
      fail(
          "-all and -indices are for -inline. -o prints every match, and regsub -all -count counts "
          "them");
    return ops::regexp(pattern(a), start);
  }
  ops::InlineFormat format{.indices = a.has("indices")};
  if (a.has("group") || a.has("o"))
    format.group = Arguments::number(a.value("group").value_or("0"), 0);
  return ops::regexp_inline(pattern(a), {.start = start, .all = a.has("all") || a.has("o")},
                            format);
}

}  // namespace

// clang-format off
Family regex_family() {
  return {"Regular expressions", {
    {Kind::kEdit,
     {"regsub", "EXP SUBSPEC", R"(Replace the first match of EXP. In SUBSPEC, & is the match and \1 a group.)",
      with_syntax_switches({
          {"all", "", "replace every match"},
          {"nth", "N", "replace only the Nth match; with -all, that and the later ones"},
          {"command", "", "SUBSPEC is 'string ...', 'format ...', 'tstr ...' or a program"},
          kOnly,
          {"count", "", "give the number of substitutions in each record"}}),
      {{R"(tregsub -all '\mcat\M' dog -s 'cat concat cat')", "dog concat dog\n"},
       {R"(tregsub '(\w+) (\w+)' '\2, \1' -s 'given family')", "family, given\n"},
       {R"(tregsub -all -command '\w+' 'string totitle' -s 'élan vital')", "Élan Vital\n"},
       {R"(tregsub -all -command '\d+' 'format %03d' -s 'part 7 of 12')", "part 007 of 012\n"}}},
     make_regsub, {}, true},

    {Kind::kTest,
     {"regexp", "EXP", "Whether EXP matches somewhere in the subject.",
      with_syntax_switches({
          {"inline", "", "give a record for the match: it and its groups, with tabs between"},
          {"all", "", "with -inline, a record for every match"},
          {"indices", "", "with -inline, FIRST LAST in place of each text"},
          {"group", "N", "give group N alone; implies -inline"},
          {"o", "", "give every match alone: -all -group 0"}}),
      {{R"(tregexp '^\d+$' -s 42 -s 4x)", "42\n"},
       {R"(tregexp -o '\d+' -s '3 of 12')", "3\n12\n"},
       {R"(tregexp -group 1 'v(\S+)' -s 'tool v1.2 beta')", "1.2\n"}}},
     make_regexp},
  }};
}
// clang-format on

}  // namespace tstr::cli
