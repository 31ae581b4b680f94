// Declares the operations that change case, normalize, trim and pad.
#include "ops/case/case.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "ops/case/styles.h"

namespace tstr {
namespace {

constexpr Switch kChars{"chars", "SET", "trim these characters, not white space"};

std::vector<Switch> case_switches() {
  return {{"first", "INDEX", "change only this character, or from it to -last"},
          {"last", "INDEX", "change no character after this one"},
          {"full", "", "use the full mappings, which can change the length and depend on context"},
          {"locale", "TAG", "use the full mappings of a language, such as tr"}};
}

template <ops::Case kCase>
Action make_case_change(Arguments& a) {
  const std::optional<std::string> locale =
      a.has("full") ? a.value("locale").value_or("") : a.value("locale");
  return ops::change_case({kCase, a.index("first"), a.index("last"), locale});
}

template <ops::Ends kEnds>
Action make_trim(Arguments& a) {
  std::optional<std::string> characters = a.value("chars");
  if (characters) a.note_characters(*characters = a.escaped(*characters));
  return ops::trim(kEnds, characters);
}

Action make_pad(Arguments& a) {
  const ops::Ends ends = a.has("left")     ? ops::Ends::kLeft
                         : a.has("center") ? ops::Ends::kBoth
                                           : ops::Ends::kRight;
  return ops::pad(Arguments::number(a.operand(0), 0), ends,
                  a.character(a.value("with").value_or(" ")));
}

}  // namespace

// clang-format off
Task case_task() {
  return {"Case and space", {
    {.usage = {.name = "tolower",
               .summary = "Change to lower case.",
               .switches = case_switches(),
               .examples = {{"tstr tolower -s ÉCOLE", "école\n"}}},
     .kind = Kind::kEdit,
     .make = make_case_change<ops::Case::kLower>,
     .optional_argument = "first",
     .allows_dash_i = true,
     .in_tcl = "string tolower"},
    {.usage = {.name = "toupper",
               .summary = "Change to upper case.",
               .switches = case_switches(),
               .examples = {{"tstr toupper -s hello", "HELLO\n"}, {"tstr toupper -full -s straße", "STRASSE\n"}}},
     .kind = Kind::kEdit,
     .make = make_case_change<ops::Case::kUpper>,
     .optional_argument = "first",
     .allows_dash_i = true,
     .in_tcl = "string toupper"},
    {.usage = {.name = "totitle",
               .summary = "Change the first character to title case, and the rest to lower.",
               .switches = case_switches(),
               .examples = {{"tstr totitle -s 'hELLO wORLD'", "Hello world\n"}}},
     .kind = Kind::kEdit,
     .make = make_case_change<ops::Case::kTitle>,
     .optional_argument = "first",
     .allows_dash_i = true,
     .in_tcl = "string totitle"},
    {.usage = {.name = "restyle", .operands = "NAMING",
               .summary = "Write the subject's words as one name in that style.",
               .examples = {{"tstr restyle snake -s parseHTTPResponse2", "parse_http_response2\n"},
                            {"tstr restyle camel -s 'Unit price'", "unitPrice\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::restyle(a.operand(0)); },
     .allows_dash_i = true},
    {.usage = {.name = "normalize", .operands = "FORM",
               .summary = "Change to a Unicode normal form.",
               .examples = {{"tstr normalize nfkc -s ﬁ²", "fi2\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::normalize(a.operand(0)); },
     .allows_dash_i = true},
    {.usage = {.name = "trim",
               .summary = "Remove white space from both ends.",
               .switches = {kChars},
               .examples = {{"tstr trim -s '  hello '", "hello\n"}, {"tstr trim -chars / -s /usr/lib/", "usr/lib\n"}}},
     .kind = Kind::kEdit,
     .make = make_trim<ops::Ends::kBoth>,
     .optional_argument = "chars",
     .allows_dash_i = true,
     .in_tcl = "string trim"},
    {.usage = {.name = "trimleft",
               .summary = "Remove white space from the start.",
               .switches = {kChars},
               .examples = {{"tstr trimleft -chars 0 -s 00420", "420\n"}}},
     .kind = Kind::kEdit,
     .make = make_trim<ops::Ends::kLeft>,
     .optional_argument = "chars",
     .allows_dash_i = true,
     .in_tcl = "string trimleft"},
    {.usage = {.name = "trimright",
               .summary = "Remove white space from the end.",
               .switches = {kChars},
               .examples = {{"tstr trimright -chars '.!' -s 'Done...!'", "Done\n"}}},
     .kind = Kind::kEdit,
     .make = make_trim<ops::Ends::kRight>,
     .optional_argument = "chars",
     .allows_dash_i = true,
     .in_tcl = "string trimright",
     .in_gforth = "-trailing"},
    {.usage = {.name = "pad", .operands = "WIDTH",
               .summary = "Fill on the right to WIDTH terminal columns.",
               .switches = {{.name = "left", .help = "fill on the left", .excludes = "center"},
                            {"center", "", "fill on both sides"},
                            {"with", "CHAR", "fill with CHAR, not spaces"}},
               .examples = {{"tstr pad 5 -left -with 0 -s 42", "00042\n"}}},
     .kind = Kind::kEdit,
     .make = make_pad,
     .optional_argument = "with",
     .allows_dash_i = true},
  }};
}
// clang-format on

}  // namespace tstr
