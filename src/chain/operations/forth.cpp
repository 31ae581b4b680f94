// Gforth's string words, where Tcl has nothing like them.
#include "chain/arguments.h"
#include "chain/operations/families.h"
#include "ops/cut/markers.h"
#include "ops/cut/slice.h"
#include "ops/search/compare.h"

namespace tstr::cli {
namespace {

constexpr Switch kLast{"last", "", "cut at the last SEP, not the first"};

ops::Marker separator(const Arguments& a) {
  return {a.separator(a.operand(0)), a.folding(), a.has("last")};
}
ops::Marker character(const Arguments& a) { return {a.character(a.operand(0)), a.folding()}; }

}  // namespace

// clang-format off
Family forth_family() {
  return {"Gforth's string words", {
    {Kind::kTest,
     {"less", "OTHER", "Whether the subject sorts before OTHER.", {kNocase, kAscii},
      {{"tstr less 2024-06 -s 2024-01-31 -s 2024-07-01", "2024-01-31\n"}}},
     [](Arguments& a) -> Action { return ops::less({a.text(0), a.folding()}); }},

    {Kind::kTest,
     {"prefix", "TEXT", "Whether the subject starts with TEXT.", {kNocase, kAscii},
      {{"tstr prefix -v '#' -s '# note' -s 'x = 1'", "x = 1\n"}}},
     [](Arguments& a) -> Action { return ops::prefix(a.text(0), a.folding()); }},

    {Kind::kTest,
     {"suffix", "TEXT", "Whether the subject ends with TEXT.", {kNocase, kAscii},
      {{"tstr suffix -nocase .jpg -s a.JPG -s b.png", "a.JPG\n"}}},
     [](Arguments& a) -> Action { return ops::suffix(a.text(0), a.folding()); }},

    {Kind::kTest,
     {"contains", "TEXT", "Whether TEXT is in the subject.", {kNocase, kAscii},
      {{"tstr contains '[x]' -s '[x] done' -s '[ ] due'", "[x] done\n"}}},
     [](Arguments& a) -> Action { return ops::contains(a.text(0), a.folding()); }},

    {Kind::kEdit,
     {"search", "TEXT", "The subject from the first TEXT on; all of it if there is none.", {kNocase, kAscii},
      {{"tstr search http -s 'see http://example.org'", "http://example.org\n"}}},
     [](Arguments& a) -> Action { return ops::search({a.text(0), a.folding()}); }},

    {Kind::kEdit,
     {"scan", "CHAR", "The subject from the first CHAR on; nothing if there is none.", {kNocase, kAscii},
      {{"tstr scan . -s a.tar.gz", ".tar.gz\n"}}},
     [](Arguments& a) -> Action { return ops::scan(character(a)); }},

    {Kind::kEdit,
     {"scan-back", "CHAR", "The subject through the last CHAR; nothing if there is none.", {kNocase, kAscii},
      {{"tstr scan-back / -s src/text/utf8.h", "src/text/\n"}}},
     [](Arguments& a) -> Action { return ops::scan_back(character(a)); }},

    {Kind::kEdit,
     {"skip", "CHAR", "The subject from the first character that is not CHAR.", {kNocase, kAscii},
      {{"tstr skip 0 -s 00701", "701\n"}}},
     [](Arguments& a) -> Action { return ops::skip(character(a)); }},

    {Kind::kEdit,
     {"before", "SEP", "What comes before SEP; everything if there is none.", {kLast, kNocase, kAscii},
      {{"tstr before -last . -s a.tar.gz", "a.tar\n"}}},
     [](Arguments& a) -> Action { return ops::before(separator(a)); }},

    {Kind::kEdit,
     {"after", "SEP", "What comes after SEP; nothing if there is none.", {kLast, kNocase, kAscii},
      {{"tstr after = -s 'FLAGS=-DX=1'", "-DX=1\n"}}},
     [](Arguments& a) -> Action { return ops::after(separator(a)); }},

    {Kind::kEdit,
     {"drop", "N", "Remove the first N characters.",
      {{"fixed", "", "keep the length, with blanks at the end"}},
      {{"tstr drop 2 -s ./main.c", "main.c\n"}}},
     [](Arguments& a) -> Action { return ops::drop(a.count(0), a.has("fixed")); }},

    {Kind::kEdit,
     {"insert", "INDEX TEXT", "Put TEXT before the character at INDEX; end appends.",
      {{"fixed", "", "keep the length, by cutting at the end"}},
      {{"tstr insert end-2 . -s 1999", "19.99\n"}, {"tstr insert 0 ab -fixed -s 12345", "ab123\n"}}},
     [](Arguments& a) -> Action { return ops::insert(a.index(0), a.text(1), a.has("fixed")); }},

    {Kind::kEdit,
     {"cstring", "", "The subject up to its first NUL.", {},
      {{R"(printf 'name\0junk\n' | tstr cstring)", "name\n"}}},
     [](Arguments& /*a*/) -> Action { return ops::before({std::string(1, '\0')}); }},
  }};
}
// clang-format on

}  // namespace tstr::cli
