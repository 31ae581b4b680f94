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
               .summary = "Format each line, like printf.",
               .details = "With one conversion, such as %s, the whole line is formatted. With several, "
                          "each takes the next field, and any extra fields are dropped. The conversions "
                          "are d, i, u, o, x, X, c, s, f, e, E, g and G, plus b for binary. Write %2$s to "
                          R"(take the second field. Do not end FORMAT with \n, because a newline is added )"
                          "for you.",
               .switches = {{"arg", "VALUE", "format VALUE instead of reading input (repeat it for each conversion)"},
                            {"default", "TEXT", "use TEXT for a field that is missing or empty"}},
               .examples = {{"tstr format %08x -s 48879", "0000beef\n"},
                            {"tstr format '%2$-6s|%1$6.2f' -s '3.14159 pi'", "pi    |  3.14\n"},
                            {"tstr format '%s is %b' -arg five -arg 5", "five is 101\n"}}},
     .kind = Kind::kEdit,
     .make = make_format,
     .optional_argument = "arg",
     .in_tcl = "format"},
    {.usage = {.name = "escape", .operands = "STYLE",
               .summary = "Escape text so that it is safe in a URL, JSON, HTML, a shell command or a pattern.",
               .details = "The url style encodes everything except letters, digits and - . _ ~. The form style is the "
                          "same, but writes a space as +. The json style writes the inside of a string, without the "
                          "quotes around it. The shell style writes a complete quoted word. The html style replaces &, "
                          "<, > and both kinds of quote. The regex, glob and tcl styles write text that is literal in "
                          "a regular expression, a wildcard pattern or a Tcl script.",
               .examples = {{"tstr escape url -s 'a b&é'", "a%20b%26%C3%A9\n"},
                            {R"(tstr escape shell -s "it's")", "'it'\\''s'\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::escape(a.operand(0)); }},
    {.usage = {.name = "unescape", .operands = "STYLE",
               .summary = "Decode text that was escaped for a URL, JSON, HTML and so on.",
               .details = "This is the reverse of escape. Malformed input is an error.",
               .examples = {{"tstr unescape html -s 'caf&eacute; &amp; t&#233;'", "café & té\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::unescape(a.operand(0)); }},
  }};
}
// clang-format on

}  // namespace tstr
