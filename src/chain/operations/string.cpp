// The 22 operations of Tcl's `string`.
#include "chain/arguments.h"
#include "chain/operations/families.h"
#include "ops/case/recase.h"
#include "ops/cut/markers.h"
#include "ops/cut/slice.h"
#include "ops/search/classify.h"
#include "ops/search/compare.h"
#include "value/number.h"

namespace tstr::cli {
namespace {

constexpr Switch kGraphemes{"graphemes", "", "count what a reader sees as one character"};
constexpr Switch kLength{"length", "N", "compare only the first N characters"};
constexpr Switch kChars{"chars", "SET", "trim these characters, not white space"};

std::vector<Switch> case_switches() {
  return {{"first", "INDEX", "change only this character, or from it to -last"},
          {"last", "INDEX", "change no character after this one"},
          {"full", "", "use the full mappings, which can change the length and depend on context"},
          {"locale", "TAG", "use the full mappings of a language, such as tr"}};
}

ops::Unit unit(const Arguments& a) {
  return a.has("graphemes") ? ops::Unit::kGrapheme : ops::Unit::kCodePoint;
}

ops::Comparison comparison(const Arguments& a) {
  const int64_t length = expect_integer(a.value("length").value_or("-1")).clamped();
  return {a.text(0), a.folding(), length < 0 ? std::nullopt : std::optional<size_t>(length)};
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

Action make_is(Arguments& a) {
  if (a.has("failindex")) return ops::fail_index(a.operand(0), a.has("strict"));
  return ops::is(a.operand(0), a.has("strict"));
}

Action make_map(Arguments& a) {
  Edit edit = ops::map(a.mapping(), {a.folding(), a.has("longest"), a.has("words")});
  edit.only = a.has("only");
  return edit;
}

}  // namespace

// clang-format off
Family string_family() {
  return {"Tcl's string command", {
    {Kind::kValue,
     {"bytelength", "", "The number of bytes in the subject's UTF-8.", {},
      {{"tstr bytelength -s café", "5\n"}}},
     [](Arguments& /*a*/) -> Action { return ops::bytelength(); }},

    {Kind::kValue,
     {"compare", "OTHER", "-1, 0 or 1 as the subject sorts before, with or after OTHER.",
      {kNocase, kAscii, kLength},
      {{"tstr compare banana -s apple -s cherry", "-1\n1\n"}}},
     [](Arguments& a) -> Action { return ops::compare(comparison(a)); }},

    {Kind::kTest,
     {"equal", "OTHER", "Whether the subject is OTHER.", {kNocase, kAscii, kLength},
      {{"tstr equal -nocase yes -s YES -s no", "YES\n"}}},
     [](Arguments& a) -> Action { return ops::equal(comparison(a)); }},

    {Kind::kValue,
     {"first", "NEEDLE", "The index of the first NEEDLE, or -1.",
      {{"start", "INDEX", "search from this character on"}},
      {{"tstr first an -s banana", "1\n"}, {"tstr first -start 2 an -s banana", "3\n"}}},
     [](Arguments& a) -> Action { return ops::first(a.text(0), a.index("start").value_or(Index{})); },
     "start"},

    {Kind::kEdit,
     {"index", "INDEX", "The character at INDEX, counted from 0 or back from end.", {kGraphemes},
      {{"tstr index end-1 -s hello", "l\n"}}},
     [](Arguments& a) -> Action { return ops::range(a.index(0), a.index(0), unit(a)); }},

    {Kind::kTest,
     {"is", "CLASS", "Whether the subject is of CLASS.",
      {{"strict", "", "an empty subject fails"},
       {"failindex", "", "give the index where it fails, or an empty record where it passes"}},
      {{"tstr is integer -strict -s 42 -s '' -s 4.2", "42\n"},
       {"tstr is alpha -failindex -s abc1", "3\n"}}},
     make_is},

    {Kind::kValue,
     {"last", "NEEDLE", "The index of the last NEEDLE, or -1.",
      {{"start", "INDEX", "search no further than this character"}},
      {{"tstr last an -s banana", "3\n"}}},
     [](Arguments& a) -> Action { return ops::last(a.text(0), a.index("start").value_or(kEndIndex)); },
     "start"},

    {Kind::kValue,
     {"length", "", "The number of characters.", {kGraphemes},
      {{"tstr length -s café", "4\n"}}},
     [](Arguments& a) -> Action { return ops::length(unit(a)); }},

    {Kind::kEdit,
     {"map", "MAPPING", "Replace each key of a Tcl list of keys and values, all in one pass.",
      {kNocase, {"longest", "", "of keys that start together the longest wins, not the first"},
       {"words", "", "only where no word character is next to the key"}, kOnly, kPair, kTable, kArray},
      {{"tstr map 'cat dog dog cat' -s 'cat chases dog'", "dog chases cat\n"},
       {"tstr map -pair @DIR@ '/opt/r&d' -s 'cd @DIR@'", "cd /opt/r&d\n"}}},
     make_map, {}, true},

    {Kind::kTest,
     {"match", "PATTERN", "Whether the whole subject matches a glob of *, ? and [a-z].", {kNocase},
      {{"tstr match '*.c' -s main.c -s main.h", "main.c\n"}}},
     [](Arguments& a) -> Action { return ops::match(a.text(0), a.folding()); }},

    {Kind::kEdit,
     {"range", "FIRST LAST", "The characters from FIRST to LAST.", {kGraphemes},
      {{"tstr range 1 end-1 -s '[inside]'", "inside\n"}}},
     [](Arguments& a) -> Action { return ops::range(a.index(0), a.index(1), unit(a)); }},

    {Kind::kEdit,
     {"repeat", "COUNT", "The subject, COUNT times.", {},
      {{"tstr repeat 3 -s =-", "=-=-=-\n"}}},
     [](Arguments& a) -> Action { return ops::repeat(a.count(0)); }},

    {Kind::kEdit,
     {"replace", "FIRST LAST NEW", "Put NEW in place of the characters from FIRST to LAST.", {kGraphemes},
      {{"tstr replace 0 end-4 '****' -s 12345678", "****5678\n"}}},
     [](Arguments& a) -> Action { return ops::replace(a.index(0), a.index(1), a.text(2), unit(a)); }},

    {Kind::kEdit,
     {"reverse", "", "The characters in reverse order.", {kGraphemes},
      {{"tstr reverse -s añb", "bña\n"}}},
     [](Arguments& a) -> Action { return ops::reverse(unit(a)); }},

    {Kind::kEdit,
     {"tolower", "", "Change to lower case.", case_switches(),
      {{"tstr tolower -s ÉCOLE", "école\n"}}},
     make_case_change<ops::Case::kLower>, "first", true},

    {Kind::kEdit,
     {"totitle", "", "Change the first character to title case, and the rest to lower.", case_switches(),
      {{"tstr totitle -s 'hELLO wORLD'", "Hello world\n"}}},
     make_case_change<ops::Case::kTitle>, "first", true},

    {Kind::kEdit,
     {"toupper", "", "Change to upper case.", case_switches(),
      {{"tstr toupper -s hello", "HELLO\n"}, {"tstr toupper -full -s straße", "STRASSE\n"}}},
     make_case_change<ops::Case::kUpper>, "first", true},

    {Kind::kEdit,
     {"trim", "", "Remove white space from both ends.", {kChars},
      {{"tstr trim -s '  hello '", "hello\n"}, {"tstr trim -chars / -s /usr/lib/", "usr/lib\n"}}},
     make_trim<ops::Ends::kBoth>, "chars", true},

    {Kind::kEdit,
     {"trimleft", "", "Remove white space from the start.", {kChars},
      {{"tstr trimleft -chars 0 -s 00420", "420\n"}}},
     make_trim<ops::Ends::kLeft>, "chars", true},

    {Kind::kEdit,
     {"trimright", "", "Remove white space from the end.", {kChars},
      {{"tstr trimright -chars '.!' -s 'Done...!'", "Done\n"}}},
     make_trim<ops::Ends::kRight>, "chars", true},

    {Kind::kValue,
     {"wordend", "INDEX", "The index just after the word that holds INDEX.", {},
      {{"tstr wordend 5 -s 'one two three'", "7\n"}}},
     [](Arguments& a) -> Action { return ops::wordend(a.index(0)); }},

    {Kind::kValue,
     {"wordstart", "INDEX", "The index of the start of the word that holds INDEX.", {},
      {{"tstr wordstart 5 -s 'one two three'", "4\n"}}},
     [](Arguments& a) -> Action { return ops::wordstart(a.index(0)); }},
  }};
}
// clang-format on

}  // namespace tstr::cli
