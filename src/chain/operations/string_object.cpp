// What Tcl's C library offers on string objects.
#include "chain/arguments.h"
#include "chain/operations/families.h"
#include "ops/count/totals.h"
#include "ops/cut/slice.h"
#include "ops/format/format.h"

namespace tstr::cli {
namespace {

Action make_format(Arguments& a) {
  const std::string format = a.escaped(a.operand(0));
  if (!a.has("arg")) return ops::format(format, a.setting().separator);
  std::vector<std::string> arguments;
  for (const auto& [name, values] : a.switches().all()) {
    if (name == "arg") arguments.push_back(a.text(values.front()));
  }
  return ops::format_arguments(format, std::move(arguments));
}

Action make_limit(Arguments& a) {
  return ops::limit(Arguments::number(a.operand(0), 0),
                    a.text(a.value("ellipsis").value_or("...")));
}

}  // namespace

// clang-format off
Family string_object_family() {
  return {"Tcl's string objects", {
    {Kind::kEdit,
     {"format", "FORMAT", "Tcl's format, of the subject or, if FORMAT takes more, of its fields.",
      {{"arg", "VALUE", "format these values once, and read no input; repeatable"}},
      {{"tstr format %08x -s 48879", "0000beef\n"},
       {"tstr format '%2$-6s|%1$6.2f' -s '3.14159 pi'", "pi    |  3.14\n"},
       {"tstr format '%s is %b' -arg five -arg 5", "five is 101\n"}}},
     make_format, "arg"},

    {Kind::kEdit,
     {"limit", "BYTES", "Cut a longer subject to BYTES, at a whole character, with an ellipsis.",
      {{"ellipsis", "TEXT", "what ends a text that was cut; by default ..."}},
      {{"tstr limit 10 -s 'a rather long line'", "a rathe...\n"}}},
     make_limit, "ellipsis"},

    {Kind::kEdit,
     {"append", "TEXT", "Add TEXT at the end.", {},
      {{"tstr append .o -s main -s util", "main.o\nutil.o\n"}}},
     [](Arguments& a) -> Action { return ops::surround("", a.text(0)); }},

    {Kind::kEdit,
     {"prepend", "TEXT", "Add TEXT at the start.", {},
      {{"tstr prepend '> ' -s quoted", "> quoted\n"}}},
     [](Arguments& a) -> Action { return ops::surround(a.text(0), ""); }},

    {Kind::kGather,
     {"concat", "", "All records, trimmed, with a space between those that are not empty.", {},
      {{"tstr concat -s ' a ' -s '' -s 'b c'", "a b c\n"}}},
     [](Arguments& /*a*/) -> Action { return ops::concat(); }},
  }};
}
// clang-format on

}  // namespace tstr::cli
