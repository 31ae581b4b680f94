// Declares the operations that change case, normalize, trim and pad.
#include "ops/case/case.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "ops/case/styles.h"

namespace tstr {
namespace {

constexpr Switch kChars{
    "chars", "SET",
    "remove any of the characters in SET instead of whitespace; ranges such as a-z do not work"};

std::vector<Switch> case_switches() {
  return {{"first", "INDEX",
           "convert only the character at this position; with -last, convert the whole range"},
          {"last", "INDEX", "stop converting after this position"},
          {"full", "",
           "use Unicode's full case rules, which depend on context and can turn one letter into "
           "several"},
          {"locale", "TAG", "use the full case rules of a language, such as tr for Turkish"}};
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
  return {"Case and whitespace", {
    {.usage = {.name = "tolower",
               .summary = "Convert to lowercase.",
               .switches = case_switches(),
               .examples = {{"tstr tolower -s ÉCOLE", "école\n"}}},
     .kind = Kind::kEdit,
     .make = make_case_change<ops::Case::kLower>,
     .optional_argument = "first",
     .allows_dash_i = true,
     .in_tcl = "string tolower"},
    {.usage = {.name = "toupper",
               .summary = "Convert to uppercase.",
               .details = "Each character is converted to exactly one character, unless you use -full or "
                          "-locale.",
               .switches = case_switches(),
               .examples = {{"tstr toupper -s hello", "HELLO\n"}, {"tstr toupper -full -s straße", "STRASSE\n"}}},
     .kind = Kind::kEdit,
     .make = make_case_change<ops::Case::kUpper>,
     .optional_argument = "first",
     .allows_dash_i = true,
     .in_tcl = "string toupper"},
    {.usage = {.name = "totitle",
               .summary = "Capitalize the first character, and convert the rest to lowercase.",
               .switches = case_switches(),
               .examples = {{"tstr totitle -s 'hELLO wORLD'", "Hello world\n"}}},
     .kind = Kind::kEdit,
     .make = make_case_change<ops::Case::kTitle>,
     .optional_argument = "first",
     .allows_dash_i = true,
     .in_tcl = "string totitle"},
    {.usage = {.name = "restyle", .operands = "NAMING",
               .summary = "Rewrite a name in another style, such as snake_case or camelCase.",
               .details = "The text is split into words at spaces, punctuation and changes of case.",
               .examples = {{"tstr restyle snake -s parseHTTPResponse2", "parse_http_response2\n"},
                            {"tstr restyle camel -s 'Unit price'", "unitPrice\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::restyle(a.operand(0)); },
     .allows_dash_i = true},
    {.usage = {.name = "normalize", .operands = "FORM",
               .summary = "Convert to a Unicode normalization form.",
               .details = "Use it when text that looks the same does not match, because an accented "
                          "letter can be stored as one character or as two.",
               .examples = {{"tstr normalize nfkc -s ﬁ²", "fi2\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::normalize(a.operand(0)); },
     .allows_dash_i = true},
    {.usage = {.name = "trim",
               .summary = "Remove whitespace from both ends of each line.",
               .switches = {kChars},
               .examples = {{"tstr trim -s '  hello '", "hello\n"}, {"tstr trim -chars / -s /usr/lib/", "usr/lib\n"}}},
     .kind = Kind::kEdit,
     .make = make_trim<ops::Ends::kBoth>,
     .optional_argument = "chars",
     .allows_dash_i = true,
     .in_tcl = "string trim"},
    {.usage = {.name = "trimleft",
               .summary = "Remove whitespace from the start of each line.",
               .switches = {kChars},
               .examples = {{"tstr trimleft -chars 0 -s 00420", "420\n"}}},
     .kind = Kind::kEdit,
     .make = make_trim<ops::Ends::kLeft>,
     .optional_argument = "chars",
     .allows_dash_i = true,
     .in_tcl = "string trimleft"},
    {.usage = {.name = "trimright",
               .summary = "Remove whitespace from the end of each line.",
               .switches = {kChars},
               .examples = {{"tstr trimright -chars '.!' -s 'Done...!'", "Done\n"}}},
     .kind = Kind::kEdit,
     .make = make_trim<ops::Ends::kRight>,
     .optional_argument = "chars",
     .allows_dash_i = true,
     .in_tcl = "string trimright",
     .in_gforth = "-trailing"},
    {.usage = {.name = "pad", .operands = "WIDTH",
               .summary = "Add spaces on the right until each line is WIDTH columns wide.",
               .details = "Widths are measured as a terminal would show them. A longer line stays "
                          "unchanged.",
               .switches = {{.name = "left", .help = "add the spaces on the left", .excludes = "center"},
                            {"center", "", "add the spaces on both sides"},
                            {"with", "CHAR", "pad with CHAR instead of spaces"}},
               .examples = {{"tstr pad 5 -left -with 0 -s 42", "00042\n"}}},
     .kind = Kind::kEdit,
     .make = make_pad,
     .optional_argument = "with",
     .allows_dash_i = true},
  }};
}
// clang-format on

}  // namespace tstr
