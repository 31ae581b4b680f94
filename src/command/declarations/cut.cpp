// Declares the operations that extract part of a text or add to it.
#include "ops/cut/cut.h"
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "ops/order/order.h"

namespace tstr {
namespace {

constexpr Switch kLast{"last", "", "use the last SEP instead of the first"};

ops::Marker separator(const Arguments& a) {
  return {a.separator(a.operand(0)), a.folding(), a.has("last")};
}

ops::Marker character(const Arguments& a) { return {a.character(a.operand(0)), a.folding()}; }

Action make_limit(Arguments& a) {
  return ops::limit(Arguments::number(a.operand(0), 0),
                    a.text(a.value("ellipsis").value_or("...")));
}

}  // namespace

// clang-format off
Task cut_task() {
  return {"Cut and add", {
    {.usage = {.name = "range", .operands = "FIRST LAST",
               .summary = "Keep the characters from position FIRST to LAST, counting from 0.",
               .details = "Both ends are included. Positions that are outside the line are ignored.",
               .switches = {kGraphemes},
               .examples = {{"tstr range 1 end-1 -s '[inside]'", "inside\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::range(a.index(0), a.index(1), unit(a)); },
     .in_tcl = "string range"},
    {.usage = {.name = "index", .operands = "INDEX",
               .summary = "Keep only the character at position INDEX.",
               .details = "The result is empty if the line has no such position.",
               .switches = {kGraphemes},
               .examples = {{"tstr index end-1 -s hello", "l\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::range(a.index(0), a.index(0), unit(a)); },
     .in_tcl = "string index"},
    {.usage = {.name = "drop", .operands = "N",
               .summary = "Remove the first N characters.",
               .switches = {{"fixed", "", "keep the line the same length, by adding spaces at the end"}},
               .examples = {{"tstr drop 2 -s ./main.c", "main.c\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::drop(a.count(0), a.has("fixed")); },
     .in_gforth = "/string safe/string delete"},
    {.usage = {.name = "limit", .operands = "BYTES",
               .summary = "Shorten long lines to at most BYTES bytes, ending them with an ellipsis.",
               .details = "The ellipsis counts toward the limit, and is shortened if it does not fit. A "
                          "character is never cut in half.",
               .switches = {{"ellipsis", "TEXT", "end a shortened line with TEXT instead of three dots"}},
               .examples = {{"tstr limit 10 -s 'a rather long line'", "a rathe...\n"}}},
     .kind = Kind::kEdit,
     .make = make_limit,
     .optional_argument = "ellipsis",
     .in_tcl = "Tcl_AppendLimitedToObj"},
    {.usage = {.name = "before", .operands = "SEP",
               .summary = "Keep the text before the first SEP.",
               .details = "A line without SEP stays unchanged.",
               .switches = {kLast, kNocase, kAscii},
               .examples = {{"tstr before -last . -s a.tar.gz", "a.tar\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::before(separator(a)); },
     .in_gforth = "$split"},
    {.usage = {.name = "after", .operands = "SEP",
               .summary = "Keep the text after the first SEP.",
               .details = "A line without SEP becomes empty, unless you add -keep.",
               .switches = {kLast, kKeep, kNocase, kAscii},
               .examples = {{"tstr after = -s 'FLAGS=-DX=1'", "-DX=1\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::after(separator(a), a.has("keep")); },
     .in_gforth = "$split"},
    {.usage = {.name = "search", .operands = "TEXT",
               .summary = "Remove everything before the first occurrence of TEXT, but not TEXT itself.",
               .details = "A line without TEXT stays unchanged. To select lines, use contains or regexp.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr search http -s 'see http://example.org'", "http://example.org\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::search({a.text(0), a.folding()}); },
     .in_gforth = "search capssearch"},
    {.usage = {.name = "scan", .operands = "CHAR",
               .summary = "Remove everything before the first occurrence of the character CHAR.",
               .details = "A line without CHAR becomes empty.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr scan . -s a.tar.gz", ".tar.gz\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::scan(character(a)); },
     .in_gforth = "scan"},
    {.usage = {.name = "scan-back", .operands = "CHAR",
               .summary = "Remove everything after the last occurrence of the character CHAR.",
               .details = "A line without CHAR becomes empty.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr scan-back / -s src/base/utf8.h", "src/base/\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::scan_back(character(a)); },
     .in_gforth = "scan-back"},
    {.usage = {.name = "skip", .operands = "CHAR",
               .summary = "Remove any copies of CHAR that start the line, such as leading zeros.",
               .switches = {kNocase, kAscii},
               .examples = {{"tstr skip 0 -s 00701", "701\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::skip(character(a)); },
     .in_gforth = "skip"},
    {.usage = {.name = "cstring",
               .summary = "Keep the text before the first NUL byte.",
               .examples = {{R"(printf 'name\0junk\n' | tstr cstring)", "name\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& /*a*/) -> Action { return ops::before({std::string(1, '\0')}); },
     .in_gforth = "cstring>sstring"},
    {.usage = {.name = "append", .operands = "TEXT",
               .summary = "Add TEXT to the end of each line.",
               .examples = {{"tstr append .o -s main -s util", "main.o\nutil.o\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::surround("", a.text(0)); },
     .allows_dash_i = true,
     .in_tcl = "append",
     .in_gforth = "s+ append"},
    {.usage = {.name = "prepend", .operands = "TEXT",
               .summary = "Add TEXT to the start of each line.",
               .examples = {{"tstr prepend '> ' -s quoted", "> quoted\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::surround(a.text(0), ""); },
     .allows_dash_i = true},
    {.usage = {.name = "insert", .operands = "INDEX TEXT",
               .summary = "Insert TEXT before the character at position INDEX.",
               .details = "Here the position end means after the last character.",
               .switches = {{"fixed", "", "keep the line the same length, by cutting characters off the end"}},
               .examples = {{"tstr insert end-2 . -s 1999", "19.99\n"}, {"tstr insert 0 ab -fixed -s 12345", "ab123\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::insert(a.index(0), a.text(1), a.has("fixed")); },
     .allows_dash_i = true,
     .in_tcl = "string insert (Tcl 9)",
     .in_gforth = "insert"},
    {.usage = {.name = "repeat", .operands = "COUNT",
               .summary = "Repeat the text of each line COUNT times.",
               .examples = {{"tstr repeat 3 -s =-", "=-=-=-\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action { return ops::repeat(a.count(0)); },
     .in_tcl = "string repeat"},
    {.usage = {.name = "reverse",
               .summary = "Reverse the characters of each line, like rev.",
               .switches = {kGraphemes,
                            {.name = "records", .help = "reverse the order of the lines instead, like tac; a header stays first", .excludes = "graphemes field"}},
               .examples = {{"tstr reverse -s añb", "bña\n"}, {"seq 2 | tstr reverse -records", "2\n1\n"}}},
     .kind = Kind::kEdit,
     .make = [](Arguments& a) -> Action {
       if (a.has("records")) return ops::reverse_records();
       return ops::reverse(unit(a));
     },
     .in_tcl = "string reverse"},
  }};
}
// clang-format on

}  // namespace tstr
