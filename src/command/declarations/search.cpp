// Declares the operations that search, compare and classify text.
#include "ops/search/search.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"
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

Action make_regexp(Arguments& a) {
  const Index start = a.index("start").value_or(Index{});
  if (!a.has("inline") && !a.has("group") && !a.has("o")) return ops::regexp(pattern(a), start);
  ops::InlineFormat format{.indices = a.has("indices")};
  if (a.has("group") || a.has("o"))
    format.group = Arguments::number(a.value("group").value_or("0"), 0);
  return ops::regexp_inline(pattern_for_spans(a),
                            {.start = start, .all = a.has("all") || a.has("o")}, format);
}

}  // namespace

// clang-format off
Task search_task() {
  return {"Search and compare", {
    {.usage = {.name = "regexp", .operands = "EXP",
               .summary = "Whether EXP matches somewhere in the subject.",
               .switches = with_syntax_switches({
                            {"inline", "", "give a record for the match: it and its groups, with tabs between"},
                            {.name = "all", .help = "with -inline, a record for every match", .needs = "inline group o"},
                            {.name = "indices", .help = "with -inline, FIRST LAST in place of each text", .needs = "inline group o"},
                            {"group", "N", "give group N alone; implies -inline"},
                            {"o", "", "give every match alone: -all -group 0"}}),
               .examples = {{R"(tregexp '^\d+$' -s 42 -s 4x)", "42\n"},
                            {R"(tregexp -o '\d+' -s '3 of 12')", "3\n12\n"},
                            {R"(tregexp -group 1 'v(\S+)' -s 'tool v1.2 beta')", "1.2\n"}}},
     .kind = Kind::kTest,
     .make = make_regexp,
     .in_tcl = "regexp"},
    {.usage = {.name = "match", .operands = "PATTERN",
               .summary = "Whether the whole subject matches a glob of *, ? and [a-z].",
               .switches = {kNocase},
               .examples = {{"tstr match '*.c' -s main.c -s main.h", "main.c\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::match(a.text(0), a.folding()); },
     .in_tcl = "string match"},
    {.usage = {.name = "contains", .operands = "TEXT",
               .summary = "Whether TEXT is in the subject.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr contains '[x]' -s '[x] done' -s '[ ] due'", "[x] done\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::contains(a.text(0), a.folding()); },
     .in_gforth = "nosplit?"},
    {.usage = {.name = "prefix", .operands = "TEXT",
               .summary = "Whether the subject starts with TEXT.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr prefix -v '#' -s '# note' -s 'x = 1'", "x = 1\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::prefix(a.text(0), a.folding()); },
     .in_gforth = "string-prefix? capsstring-prefix?"},
    {.usage = {.name = "suffix", .operands = "TEXT",
               .summary = "Whether the subject ends with TEXT.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr suffix -nocase .jpg -s a.JPG -s b.png", "a.JPG\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::suffix(a.text(0), a.folding()); },
     .in_gforth = "string-suffix?"},
    {.usage = {.name = "equal", .operands = "OTHER",
               .summary = "Whether the subject is OTHER.",
               .switches = {kNocase, kAscii, kLength},
               .examples = {{"tstr equal -nocase yes -s YES -s no", "YES\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::equal(comparison(a)); },
     .in_tcl = "string equal",
     .in_gforth = "str="},
    {.usage = {.name = "less", .operands = "OTHER",
               .summary = "Whether the subject sorts before OTHER.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr less 2024-06 -s 2024-01-31 -s 2024-07-01", "2024-01-31\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return ops::less({a.text(0), a.folding()}); },
     .in_gforth = "str<"},
    {.usage = {.name = "compare", .operands = "OTHER",
               .summary = "-1, 0 or 1 as the subject sorts before, with or after OTHER.",
               .switches = {kNocase, kAscii, kLength},
               .examples = {{"tstr compare banana -s apple -s cherry", "-1\n1\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::compare(comparison(a)); },
     .in_tcl = "string compare",
     .in_gforth = "compare capscompare"},
    {.usage = {.name = "number", .operands = "RELATION VALUE",
               .summary = "Whether the subject is a number, and is in that RELATION to VALUE.",
               .examples = {{"tstr number ge 500 -field 2 -s '/a 200' -s '/b 503'", "/b 503\n"}}},
     .kind = Kind::kTest,
     .make = make_number},
    {.usage = {.name = "is", .operands = "CLASS",
               .summary = "Whether the subject is of CLASS.",
               .switches = {{"strict", "", "an empty subject fails"},
                            {"failindex", "", "give the index where it fails, or an empty record where it passes"}},
               .examples = {{"tstr is integer -strict -s 42 -s '' -s 4.2", "42\n"},
                            {"tstr is alpha -failindex -s abc1", "3\n"}}},
     .kind = Kind::kTest,
     .make = make_is,
     .in_tcl = "string is"},
    {.usage = {.name = "first", .operands = "NEEDLE",
               .summary = "The index of the first NEEDLE, or -1.",
               .switches = {{"start", "INDEX", "search from this character on"}},
               .examples = {{"tstr first an -s banana", "1\n"}, {"tstr first -start 2 an -s banana", "3\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::first(a.text(0), a.index("start").value_or(Index{})); },
     .optional_argument = "start",
     .in_tcl = "string first"},
    {.usage = {.name = "last", .operands = "NEEDLE",
               .summary = "The index of the last NEEDLE, or -1.",
               .switches = {{"start", "INDEX", "search no further than this character"}},
               .examples = {{"tstr last an -s banana", "3\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::last(a.text(0), a.index("start").value_or(kEndIndex)); },
     .optional_argument = "start",
     .in_tcl = "string last"},
  }};
}
// clang-format on

}  // namespace tstr
