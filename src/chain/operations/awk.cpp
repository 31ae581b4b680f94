// What awk snippets are mostly written for.
#include "chain/arguments.h"
#include "chain/operations/families.h"
#include "ops/case/recase.h"
#include "ops/count/totals.h"
#include "ops/cut/markers.h"
#include "ops/format/escape.h"
#include "ops/format/format.h"
#include "ops/search/compare.h"

namespace tstr::cli {
namespace {

Action make_field(Arguments& a) {
  const Separator& separator = a.setting().separator;
  const std::optional<std::string> joiner = a.value("join");
  return ops::field(Fields(a.operand(0), separator),
                    joiner ? a.escaped(*joiner) : separator.value_or(" "));
}

Action make_lookup(Arguments& a) {
  a.switches().allow_one_of({"only", "default"});
  const std::optional<std::string> fallback = a.value("default");
  Edit edit = ops::lookup(a.mapping(), a.folding(),
                          fallback ? std::optional(a.text(*fallback)) : std::nullopt);
  edit.only = a.has("only");
  return edit;
}

Action make_tally(Arguments& a) {
  const std::optional<std::string> list = a.value("sum");
  return ops::tally(list ? std::optional(Fields(*list, a.setting().separator)) : std::nullopt);
}

Action make_pad(Arguments& a) {
  a.switches().allow_one_of({"left", "center"});
  const ops::Padding padding = a.has("left")     ? ops::Padding::kLeft
                               : a.has("center") ? ops::Padding::kBoth
                                                 : ops::Padding::kRight;
  return ops::pad(Arguments::number(a.operand(0), 0), padding,
                  a.character(a.value("with").value_or(" ")));
}

}  // namespace

// clang-format off
Family awk_family() {
  return {"Fields, lines and totals", {
    {Kind::kEdit,
     {"field", "LIST", "These fields, counted from 1, in this order.",
      {{"join", "SEP", "what goes between them; by default -sep, or a space"}},
      {{"tstr field end,1 -s 'one  two  three'", "three one\n"},
       {"tstr field 2..end -sep : -join / -s a:b:c", "b/c\n"}}},
     make_field},

    {Kind::kTest,
     {"lines", "LIST", "These records of each input: 2..end, end-1, /A/../B/, /A/..+2.", {},
      {{"seq 5 | tstr lines 2,end", "2\n5\n"}, {"seq 5 | tstr lines /2/../5/ -inside", "3\n4\n"}}},
     [](Arguments& a) -> Action { return a.line_selection(a.operand(0)); }},

    {Kind::kEdit,
     {"enumerate", "", "The record's number, a tab, and the record.", {},
      {{"tstr enumerate -s a -s b", "1\ta\n2\tb\n"}}},
     [](Arguments& /*a*/) -> Action { return ops::enumerate(); }},

    {Kind::kExpand,
     {"split", "SEP", "A record for each part that SEP divides; for each character if SEP is empty.", {},
      {{"tstr split : -s /bin:/usr/bin", "/bin\n/usr/bin\n"}}},
     [](Arguments& a) -> Action { return ops::split(a.escaped(a.operand(0))); }},

    {Kind::kGather,
     {"join", "SEP", "All records, with SEP between them.", {},
      {{"seq 3 | tstr join ', '", "1, 2, 3\n"}}},
     [](Arguments& a) -> Action { return ops::join(a.escaped(a.operand(0))); }},

    {Kind::kEdit,
     {"lookup", "MAPPING", "Replace a subject that is a key by its value.",
      {{"default", "TEXT", "what any other subject becomes"}, kNocase, kOnly, kPair, kTable, kArray},
      {{"tstr lookup '200 ok 404 missing' -default other -s 404 -s 500", "missing\nother\n"}}},
     make_lookup},

    {Kind::kTest,
     {"unique", "", "The first of each distinct subject; no sorting is needed.", {},
      {{"tstr unique -s b -s a -s b", "b\na\n"}}},
     [](Arguments& /*a*/) -> Action { return ops::unique(); }},

    {Kind::kGather,
     {"tally", "", "A count, a tab and each distinct subject, the most frequent first.",
      {{"sum", "N", "total field N of the records, in place of counting them"}},
      {{"tstr tally -s b -s a -s a", "2\ta\n1\tb\n"},
       {"tstr tally -field 1 -sum 2 -s 'tea 2.50' -s 'jam 4' -s 'tea 3'", "5.50\ttea\n4\tjam\n"}}},
     make_tally},

    {Kind::kGather,
     {"sum", "", "The exact total of integers and decimals; empty subjects are skipped.", {},
      {{"tstr sum -s 0.1 -s 0.2", "0.3\n"}}},
     [](Arguments& /*a*/) -> Action { return ops::sum(); }},

    {Kind::kTest,
     {"number", "RELATION VALUE", "Whether the subject is a number that stands so to VALUE.", {},
      {{"tstr number ge 500 -field 2 -s '/a 200' -s '/b 503'", "/b 503\n"}}},
     [](Arguments& a) -> Action { return ops::number(a.operand(0), a.operand(1)); }},

    {Kind::kValue,
     {"width", "", "The number of terminal columns.", {},
      {{"tstr width -s 日本", "4\n"}}},
     [](Arguments& /*a*/) -> Action { return ops::width(); }},

    {Kind::kEdit,
     {"pad", "WIDTH", "Fill on the right to WIDTH terminal columns.",
      {{"left", "", "fill on the left"}, {"center", "", "fill on both sides"},
       {"with", "CHAR", "fill with CHAR, not spaces"}},
      {{"tstr pad 5 -left -with 0 -s 42", "00042\n"}}},
     make_pad, "with"},

    {Kind::kEdit,
     {"normalize", "FORM", "Change to a Unicode normal form.", {},
      {{"tstr normalize nfkc -s ﬁ²", "fi2\n"}}},
     [](Arguments& a) -> Action { return ops::normalize(a.operand(0)); }},

    {Kind::kEdit,
     {"escape", "STYLE", "Make the subject safe as plain text in another language.", {},
      {{"tstr escape url -s 'a b&é'", "a%20b%26%C3%A9\n"},
       {R"(tstr escape shell -s "it's")", "'it'\\''s'\n"}}},
     [](Arguments& a) -> Action { return ops::escape(a.operand(0)); }},

    {Kind::kEdit,
     {"unescape", "STYLE", "Undo escape. Malformed input is an error.", {},
      {{"tstr unescape html -s 'caf&eacute; &amp; t&#233;'", "café & té\n"}}},
     [](Arguments& a) -> Action { return ops::unescape(a.operand(0)); }},
  }};
}
// clang-format on

}  // namespace tstr::cli
