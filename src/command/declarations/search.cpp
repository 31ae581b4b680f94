// Declares the operations that search, compare and classify text.
#include "ops/search/search.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "command/pattern_files.h"
#include "value/number.h"

namespace tstr {
namespace {

constexpr Switch kLength{"length", "N", "compare only the first N characters"};

ops::Comparison comparison(const Arguments& a) {
  const int64_t length = expect_integer(a.value("length").value_or("-1")).clamped();
  return {a.text(0), a.folding(), length < 0 ? std::nullopt : std::optional<size_t>(length)};
}

Action make_is(Arguments& a) {
  if (a.has("failindex")) return ops::fail_index(a.operand(0), a.has("strict"), a.word_class());
  return ops::is(a.operand(0), a.has("strict"), a.word_class());
}

Action make_number(Arguments& a) {
  return [relation = a.operand(0), value = a.operand(1)](Layout& layout) {
    return ops::number(relation, value, layout.numbers());
  };
}

/// Returns null unless the step has -patterns, or its pattern is a long list of words.
const regex::PatternSet* pattern_set(const Arguments& a, bool needs_spans) {
  std::optional<regex::PatternList> list =
      a.has("patterns") || a.has("f")
          ? read_patterns(a, syntax(a), needs_spans)
          : regex::words_of_alternation(a.operand(0), a.completed(syntax(a)));
  return list ? &a.context().facts.pattern_set.emplace(std::move(*list)) : nullptr;
}

Action make_regexp(Arguments& a) {
  const Index start = a.index("start").value_or(Index{});
  const bool needs_spans = a.has("inline") || a.has("group") || a.has("o");
  const regex::PatternSet* const set = pattern_set(a, needs_spans);
  if (!needs_spans)
    return set != nullptr ? ops::regexp(*set, start) : ops::regexp(pattern(a), start);
  ops::InlineFormat format{.indices = a.has("indices")};
  if (a.has("group") || a.has("o"))
    format.group = Arguments::number(a.value("group").value_or("0"), 0);
  const ops::Matches matches{.start = start, .all = a.has("all") || a.has("o")};
  return set != nullptr ? ops::regexp_inline(*set, matches, format)
                        : ops::regexp_inline(pattern_for_spans(a), matches, format);
}

}  // namespace

// clang-format off
Task search_task() {
  return {"Search and compare", {
    {.usage = {.name = "regexp", .operands = "EXP",
               .summary = "Keep the lines that match a regular expression, like grep.",
               .details = "With -o, -group or -inline, print the matching text instead of the whole line.",
               .switches = with_syntax_switches({
                            {"inline", "", "print the match and its groups, separated by tabs"},
                            {.name = "all", .help = "with -inline or -group, print every match instead of only the first", .needs = "inline group o"},
                            {.name = "indices", .help = "with -inline, -group or -o, print the first and last position instead of the text", .needs = "inline group o"},
                            {"group", "N", "print only the text that group N matched; group 0 is the whole match"},
                            {"o", "", "print every match on its own line, like grep -o"},
                            {.name = "patterns", .values = "FILE", .help = "instead of EXP, search for every pattern in FILE, which has one on each line (can be repeated)",
                             .repeats = Repeats::kEachCounts, .replaces_operand = true},
                            {.name = "f", .values = "FILE", .help = "short for -patterns",
                             .repeats = Repeats::kEachCounts, .replaces_operand = true}}),
               .examples = {{R"(tregexp '^\d+$' -s 42 -s 4x)", "42\n"},
                            {R"(tregexp -o '\d+' -s '3 of 12')", "3\n12\n"},
                            {R"(tregexp -group 1 'v(\S+)' -s 'tool v1.2 beta')", "1.2\n"},
                            {R"(printf 'cat\ndogs?\n' | tregexp -patterns - -s 'a dog' -s 'a bird')", "a dog\n"}}},
     .kind = Kind::kTest,
     .make = make_regexp,
     .in_tcl = "regexp"},
    {.usage = {.name = "match", .operands = "PATTERN",
               .summary = "Keep the lines that match a wildcard pattern such as *.c.",
               .details = "PATTERN must match the whole line. In it, * matches any text, ? matches one "
                          "character, and [a-z] matches one character from a set. Sets cannot be negated. "
                          "Outside a set, a backslash makes the next character literal.",
               .switches = {kNocase},
               .examples = {{"tstr match '*.c' -s main.c -s main.h", "main.c\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::match(a.text(0), a.folding()); },
     .in_tcl = "string match"},
    {.usage = {.name = "contains", .operands = "TEXT",
               .summary = "Keep the lines that contain TEXT, like grep -F.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr contains '[x]' -s '[x] done' -s '[ ] due'", "[x] done\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::contains(a.text(0), a.folding()); },
     .in_gforth = "nosplit?"},
    {.usage = {.name = "prefix", .operands = "TEXT",
               .summary = "Keep the lines that start with TEXT.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr prefix -v '#' -s '# note' -s 'x = 1'", "x = 1\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::prefix(a.text(0), a.folding()); },
     .in_gforth = "string-prefix? capsstring-prefix?"},
    {.usage = {.name = "suffix", .operands = "TEXT",
               .summary = "Keep the lines that end with TEXT.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr suffix -nocase .jpg -s a.JPG -s b.png", "a.JPG\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::suffix(a.text(0), a.folding()); },
     .in_gforth = "string-suffix?"},
    {.usage = {.name = "equal", .operands = "OTHER",
               .summary = "Keep the lines that are equal to OTHER.",
               .switches = {kNocase, kAscii, kLength},
               .examples = {{"tstr equal -nocase yes -s YES -s no", "YES\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::equal(comparison(a)); },
     .in_tcl = "string equal",
     .in_gforth = "str="},
    {.usage = {.name = "less", .operands = "OTHER",
               .summary = "Keep the lines that sort before OTHER.",
               .details = "Text is compared by Unicode code point. To compare numbers, use number or if.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr less 2024-06 -s 2024-01-31 -s 2024-07-01", "2024-01-31\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::less({a.text(0), a.folding()}); },
     .in_gforth = "str<"},
    {.usage = {.name = "compare", .operands = "OTHER",
               .summary = "Print -1 if the line sorts before OTHER, 0 if they are equal, and 1 if it sorts after.",
               .details = "Text is compared by Unicode code point.",
               .switches = {kNocase, kAscii, kLength},
               .examples = {{"tstr compare banana -s apple -s cherry", "-1\n1\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::compare(comparison(a)); },
     .in_tcl = "string compare",
     .in_gforth = "compare capscompare"},
    {.usage = {.name = "number", .operands = "RELATION VALUE",
               .summary = "Read each line as a number, and keep it if it is above, below or equal to VALUE.",
               .details = "These mean less than, less or equal, equal, not equal, greater or equal, and "
                          "greater than. Text that is not a number never passes.",
               .examples = {{"tstr number ge 500 -field 2 -s '/a 200' -s '/b 503'", "/b 503\n"}}},
     .kind = Kind::kTest,
     .make = make_number},
    {.usage = {.name = "is", .operands = "CLASS",
               .summary = "Keep the lines that are of a certain type, such as digit or integer.",
               .details = "For a class of characters, such as alpha or digit, every character must belong "
                          "to it. The other classes check the whole text, as in Tcl. A double is any "
                          "floating-point number, and an entier is an integer of any size. The absolute "
                          "value of an integer must be below 2^32, and that of a wideinteger below 2^64. "
                          "A boolean is 0, 1, true, false, yes, no, on or off, in any case, and may be "
                          "abbreviated. The classes true and false accept only a boolean with that value. "
                          "A list is a valid Tcl list, and a dict is a list with an even number of "
                          "items.",
               .switches = {{"strict", "", "reject empty text, which otherwise passes (an empty list or dict is always valid)"},
                            {"failindex", "", "print the position of the first invalid character, -1 if no single character is at fault, or an empty line if the text is valid"}},
               .examples = {{"tstr is integer -strict -s 42 -s '' -s 4.2", "42\n"},
                            {"tstr is alpha -failindex -s abc1", "3\n"}}},
     .kind = Kind::kTest,
     .make = make_is,
     .in_tcl = "string is"},
    {.usage = {.name = "first", .operands = "NEEDLE",
               .summary = "Print the position of the first NEEDLE in each line, or -1 if there is none.",
               .switches = {{"start", "INDEX", "start searching at this position"}},
               .examples = {{"tstr first an -s banana", "1\n"}, {"tstr first -start 2 an -s banana", "3\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::first(a.text(0), a.index("start").value_or(Index{})); },
     .optional_argument = "start",
     .in_tcl = "string first"},
    {.usage = {.name = "last", .operands = "NEEDLE",
               .summary = "Print the position of the last NEEDLE in each line, or -1 if there is none.",
               .switches = {{"start", "INDEX", "search only up to this position"}},
               .examples = {{"tstr last an -s banana", "3\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::last(a.text(0), a.index("start").value_or(kEndIndex)); },
     .optional_argument = "start",
     .in_tcl = "string last"},
  }};
}
// clang-format on

}  // namespace tstr
