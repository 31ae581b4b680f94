// Declares the operations that select fields and lines, and that split and join records.
#include "ops/fields/fields.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"

namespace tstr {
namespace {

Action make_field(Arguments& a) {
  ops::FieldPicking picking{a.operand(0), a.value("join"), a.has("keep"), a.target(), a.has("v")};
  if (picking.joiner) picking.joiner = a.escaped(*picking.joiner);
  return [picking](Layout& layout) { return ops::field(picking, layout); };
}

Action make_enumerate(Arguments& a) {
  return [target = a.target()](Layout& layout) { return ops::enumerate(layout, target); };
}

/// `unique` remembers what it has seen, so each run must build its own.
Action make_unique(Arguments& a) {
  if (a.has("repeated"))
    return [keys = a.take_field()](Layout& layout) { return ops::repeated(keys, layout); };
  return [target = a.target()](Layout& layout) { return ops::unique(layout, target); };
}

}  // namespace

// clang-format off
Task fields_task() {
  return {"Fields and lines", {
    {.usage = {.name = "field", .operands = "LIST",
               .summary = "Print the chosen fields, like cut or awk's print $2.",
               .details = "Fields are separated by runs of spaces and tabs, unless you use -sep, "
                          "-sep-regexp or -csv. They are printed in the order that you list them. If a "
                          "line has too few fields, a single field number gives an empty field, and a "
                          "range stops at the last one.",
               .switches = {{"join", "SEP", "put SEP between the fields; the default is the -sep or CSV separator, or else a space"},
                            kKeep,
                            {"v", "", "print all the fields except these, in their original order"}},
               .examples = {{"tstr field end,1 -s 'one  two  three'", "three one\n"},
                            {"tstr field 2..end -sep : -join / -s a:b:c", "b/c\n"}}},
     .kind = Kind::kEdit,
     .make = make_field,
     .refuses = "where unless if lines section inside"},
    {.usage = {.name = "lines", .operands = "LIST",
               .summary = "Keep the chosen lines, by number or between two patterns.",
               .details = "Lines are numbered separately in each file, and always come out in their "
                          "original order. Add -v to delete the chosen lines instead. Add -inside to "
                          "leave out the lines that /A/ and /B/ match in a range. If /B/ is never found, "
                          "the range runs to the end of the file.",
               .examples = {{"seq 5 | tstr lines 2,end", "2\n5\n"}, {"seq 5 | tstr lines /2/../5/ -inside", "3\n4\n"}}},
     .kind = Kind::kTest,
     .make = [](Arguments& a) -> Action { return a.line_selection(a.operand(0)); }},
    {.usage = {.name = "enumerate",
               .summary = "Put the line number and a tab before each line.",
               .details = "The numbering continues from one file to the next.",
               .examples = {{"tstr enumerate -s a -s b", "1\ta\n2\tb\n"}}},
     .kind = Kind::kEdit,
     .make = make_enumerate},
    {.usage = {.name = "split", .operands = "SEP",
               .summary = "Split each line at SEP, and print each part on its own line.",
               .details = "If SEP is empty, each character is a part. An empty part is printed, but an "
                          "empty input line is dropped unless you add -keep.",
               .switches = {{"keep", "", "keep empty lines"}},
               .examples = {{"tstr split : -s /bin:/usr/bin", "/bin\n/usr/bin\n"}}},
     .kind = Kind::kOneToMany,
     .make = [](Arguments& a) -> Action { return ops::split(a.escaped(a.operand(0)), a.has("keep")); },
     .in_tcl = "split"},
    {.usage = {.name = "join", .operands = "SEP",
               .summary = "Join all the lines into one, with SEP between them.",
               .examples = {{"seq 3 | tstr join ', '", "1, 2, 3\n"}}},
     .kind = Kind::kAggregate,
     .make = [](Arguments& a) -> Action { return ops::join(a.escaped(a.operand(0))); },
     .in_tcl = "join"},
    {.usage = {.name = "concat",
               .summary = "Trim all the lines and join them with spaces, leaving out empty ones.",
               .examples = {{"tstr concat -s ' a ' -s '' -s 'b c'", "a b c\n"}}},
     .kind = Kind::kAggregate,
     .make = [](Arguments& /*a*/) -> Action { return ops::concat(); },
     .in_tcl = "concat"},
    {.usage = {.name = "unique",
               .summary = "Remove duplicate lines, keeping the first of each.",
               .details = "Unlike uniq, it does not need sorted input. With -field, it compares only "
                          "those fields. It has no -nocase switch. Instead, add a lowercase copy of the "
                          "text as a last field, compare that field, and then remove it, as the second "
                          "example does.",
               .switches = {{.name = "repeated", .help = "print only the first copy of each line or key that occurs more than once, like uniq -d", .excludes = "v bool A B C"}},
               .examples = {{"tstr unique -s b -s a -s b", "b\na\n"},
                            {"tstr calc 'tolower($1)' -as key then unique -field end then field 1..end-1 -s Ann -s ANN", "Ann\n"}}},
     .kind = Kind::kTest,
     .make = make_unique},
  }};
}
// clang-format on

}  // namespace tstr
