// Declares `format`, `escape` and `unescape`.
#include "ops/format/format.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "ops/format/escape.h"

namespace tstr {
namespace {

Action make_format(Arguments& a) {
  const std::string format = a.escaped(a.operand(0));
  if (!a.has("arg")) {
    return [format, fallback = a.text_of("default"), target = a.target(),
            in_place = a.context().edits_files](Layout& layout) {
      return ops::format(format, fallback, layout, target, in_place);
    };
  }
  std::vector<std::string> arguments;
  for (const auto& [name, values] : a.switches().all()) {
    if (name == "arg") arguments.push_back(a.text(values.front()));
  }
  return ops::format_arguments(format, std::move(arguments), a.text_of("default"));
}

}  // namespace

// clang-format off
Task format_task() {
  return {"Format and escape", {
    {.usage = {.name = "format", .operands = "FORMAT",
               .summary = "Tcl's format, of the subject or, if FORMAT takes more, of its fields.",
               .switches = {{"arg", "VALUE", "format these values once, and read no input; repeatable"},
                            {"default", "TEXT", "stands for an argument that is missing or empty"}},
               .examples = {{"tstr format %08x -s 48879", "0000beef\n"},
                            {"tstr format '%2$-6s|%1$6.2f' -s '3.14159 pi'", "pi    |  3.14\n"},
                            {"tstr format '%s is %b' -arg five -arg 5", "five is 101\n"}}},
     .kind = Kind::kEdit,
     .make = make_format,
     .optional_argument = "arg",
     .in_tcl = "format"},
    {.usage = {.name = "escape", .operands = "STYLE",
               .summary = "Make the subject safe as plain text in another language.",
               .examples = {{"tstr escape url -s 'a b&é'", "a%20b%26%C3%A9\n"},
                            {R"(tstr escape shell -s "it's")", "'it'\\''s'\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::escape(a.operand(0)); }},
    {.usage = {.name = "unescape", .operands = "STYLE",
               .summary = "Undo escape. Malformed input is an error.",
               .examples = {{"tstr unescape html -s 'caf&eacute; &amp; t&#233;'", "café & té\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::unescape(a.operand(0)); }},
  }};
}
// clang-format on

}  // namespace tstr
