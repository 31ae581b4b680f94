// Declares the operations that measure text, find the edges of words, and compute totals.
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "ops/count/lengths.h"
#include "ops/count/totals.h"

namespace tstr {
namespace {

Action make_tally(Arguments& a) {
  return [keys = a.take_field(), amounts = a.value("sum")](Layout& layout) {
    return ops::tally(keys, amounts, layout);
  };
}

}  // namespace

// clang-format off
Task count_task() {
  return {"Lengths and totals", {
    {.usage = {.name = "length",
               .summary = "Print the number of characters in each line.",
               .switches = {kGraphemes},
               .examples = {{"tstr length -s café", "4\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::length(unit(a)); },
     .in_tcl = "string length"},
    {.usage = {.name = "bytelength",
               .summary = "Print the number of bytes in each line, in UTF-8.",
               .examples = {{"tstr bytelength -s café", "5\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& /*a*/) -> Action { return ops::bytelength(); },
     .in_tcl = "string bytelength"},
    {.usage = {.name = "width",
               .summary = "Print the width of each line in terminal columns.",
               .details = "Escape sequences for colors and links have no width.",
               .examples = {{"tstr width -s 日本", "4\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& /*a*/) -> Action { return ops::width(); }},
    {.usage = {.name = "wordstart", .operands = "INDEX",
               .summary = "Print the position where the word at INDEX starts.",
               .examples = {{"tstr wordstart 5 -s 'one two three'", "4\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::wordstart(a.index(0), a.word_class()); },
     .in_tcl = "string wordstart"},
    {.usage = {.name = "wordend", .operands = "INDEX",
               .summary = "Print the position just after the end of the word at INDEX.",
               .examples = {{"tstr wordend 5 -s 'one two three'", "7\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::wordend(a.index(0), a.word_class()); },
     .in_tcl = "string wordend"},
    {.usage = {.name = "sum",
               .summary = "Add up the lines, or the fields chosen with -field.",
               .details = "The total is exact, for decimals as well as integers. Empty values are "
                          "skipped, and any other text that is not a number is an error.",
               .examples = {{"tstr sum -s 0.1 -s 0.2", "0.3\n"}}},
     .kind = Kind::kAggregate,
     .make = [](Arguments& /*a*/) -> Action { return LayoutFactory(ops::sum); }},
    {.usage = {.name = "tally",
               .summary = "Count how often each distinct line occurs, like sort | uniq -c | sort -rn.",
               .details = "Each output line has a count, a tab and the text. The most frequent comes "
                          "first, and ties stay in their original order. Use -field to count the values "
                          "of one field. If you choose several fields, each is counted separately. To "
                          "count combinations, use stats count -by.",
               .switches = {{"sum", "N", "add up field N for each distinct value, instead of counting"}},
               .examples = {{"tstr tally -s b -s a -s a", "2\ta\n1\tb\n"},
                            {"tstr tally -field 1 -sum 2 -s 'tea 2.50' -s 'jam 4' -s 'tea 3'", "5.50\ttea\n4\tjam\n"}}},
     .kind = Kind::kAggregate,
     .make = make_tally},
  }};
}
// clang-format on

}  // namespace tstr
