// Declares the operations that select fields and lines, and that split and join records.
#include "ops/fields/fields.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"

namespace tstr {
namespace {

Action make_field(Arguments& a) {
  ops::FieldPicking picking{a.operand(0), a.value("join"), a.has("keep"), a.target()};
  if (picking.joiner) picking.joiner = a.escaped(*picking.joiner);
  return [picking](Layout& layout) { return ops::field(picking, layout); };
}

Action make_enumerate(Arguments& a) {
  return [target = a.target()](Layout& layout) { return ops::enumerate(layout, target); };
}

/// `unique` remembers what it has seen, so each run must build its own.
Action make_unique(Arguments& a) {
  return [target = a.target()](Layout& layout) { return ops::unique(layout, target); };
}

}  // namespace

// clang-format off
Task fields_task() {
  return {"Fields and lines", {
    {.usage = {.name = "field", .operands = "LIST",
               .summary = "These fields, counted from 1, in this order.",
               .switches = {{"join", "SEP", "what goes between them; by default -sep, or a space"}, kKeep},
               .examples = {{"tstr field end,1 -s 'one  two  three'", "three one\n"},
                            {"tstr field 2..end -sep : -join / -s a:b:c", "b/c\n"}}},
     .kind = Kind::kEdit,
     .make = make_field},
    {.usage = {.name = "lines", .operands = "LIST",
               .summary = "These records of each input: 2..end, end-1, /A/../B/, /A/..+2.",
               .examples = {{"seq 5 | tstr lines 2,end", "2\n5\n"}, {"seq 5 | tstr lines /2/../5/ -inside", "3\n4\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return a.line_selection(a.operand(0)); }},
    {.usage = {.name = "enumerate",
               .summary = "The record's number, a tab, and the record.",
               .examples = {{"tstr enumerate -s a -s b", "1\ta\n2\tb\n"}}},
     .kind = Kind::kEdit,
     .make = make_enumerate},
    {.usage = {.name = "split", .operands = "SEP",
               .summary = "A record for each part that SEP divides; for each character if SEP is empty.",
               .switches = {{"keep", "", "an empty record passes, as any other without the separator does"}},
               .examples = {{"tstr split : -s /bin:/usr/bin", "/bin\n/usr/bin\n"}}},
     .kind = Kind::kOneToMany,
     .make = [](Arguments& a) -> Action { return ops::split(a.escaped(a.operand(0)), a.has("keep")); },
     .in_tcl = "split"},
    {.usage = {.name = "join", .operands = "SEP",
               .summary = "All records, with SEP between them.",
               .examples = {{"seq 3 | tstr join ', '", "1, 2, 3\n"}}},
     .kind = Kind::kAggregate,
     .make = [](Arguments& a) -> Action { return ops::join(a.escaped(a.operand(0))); },
     .in_tcl = "join"},
    {.usage = {.name = "concat",
               .summary = "All records, trimmed, with a space between those that are not empty.",
               .examples = {{"tstr concat -s ' a ' -s '' -s 'b c'", "a b c\n"}}},
     .kind = Kind::kAggregate,
     .make = [](Arguments& /*a*/) -> Action { return ops::concat(); },
     .in_tcl = "concat"},
    {.usage = {.name = "unique",
               .summary = "The first of each distinct subject; no sorting is needed.",
               .examples = {{"tstr unique -s b -s a -s b", "b\na\n"}}},
     .kind = Kind::kTest,
     .make = make_unique},
  }};
}
// clang-format on

}  // namespace tstr
