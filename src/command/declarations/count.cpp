// Declares the operations that measure text, find the edges of words, and compute totals.
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "ops/count/lengths.h"
#include "ops/count/totals.h"

namespace tstr {
namespace {

Action make_tally(Arguments& a) {
  return [keys = a.value("field"), amounts = a.value("sum")](Layout& layout) {
    return ops::tally(keys, amounts, layout);
  };
}

}  // namespace

// clang-format off
Task count_task() {
  return {"Lengths and totals", {
    {.usage = {.name = "length",
               .summary = "The number of characters.",
               .switches = {kGraphemes},
               .examples = {{"tstr length -s café", "4\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::length(unit(a)); },
     .in_tcl = "string length"},
    {.usage = {.name = "bytelength",
               .summary = "The number of bytes in the subject's UTF-8.",
               .examples = {{"tstr bytelength -s café", "5\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& /*a*/) -> Action { return ops::bytelength(); },
     .in_tcl = "string bytelength"},
    {.usage = {.name = "width",
               .summary = "The number of terminal columns.",
               .examples = {{"tstr width -s 日本", "4\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& /*a*/) -> Action { return ops::width(); }},
    {.usage = {.name = "wordstart", .operands = "INDEX",
               .summary = "The index of the start of the word that holds INDEX.",
               .examples = {{"tstr wordstart 5 -s 'one two three'", "4\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::wordstart(a.index(0), a.word_class()); },
     .in_tcl = "string wordstart"},
    {.usage = {.name = "wordend", .operands = "INDEX",
               .summary = "The index just after the word that holds INDEX.",
               .examples = {{"tstr wordend 5 -s 'one two three'", "7\n"}}},
     .kind = Kind::kValue,
     .make = [](Arguments& a) -> Action { return ops::wordend(a.index(0), a.word_class()); },
     .in_tcl = "string wordend"},
    {.usage = {.name = "sum",
               .summary = "The exact total of integers and decimals; empty subjects are skipped.",
               .examples = {{"tstr sum -s 0.1 -s 0.2", "0.3\n"}}},
     .kind = Kind::kAggregate,
     .make = [](Arguments& /*a*/) -> Action { return LayoutFactory(ops::sum); }},
    {.usage = {.name = "tally",
               .summary = "A count, a tab and each distinct subject, the most frequent first.",
               .switches = {{"sum", "N", "total field N of the records, in place of counting them"}},
               .examples = {{"tstr tally -s b -s a -s a", "2\ta\n1\tb\n"},
                            {"tstr tally -field 1 -sum 2 -s 'tea 2.50' -s 'jam 4' -s 'tea 3'", "5.50\ttea\n4\tjam\n"}}},
     .kind = Kind::kAggregate,
     .make = make_tally},
  }};
}
// clang-format on

}  // namespace tstr
