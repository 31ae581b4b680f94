#include "differential/comparison.h"
#include "ops/search/search.h"
#include "support/random.h"
#include "value/list.h"

namespace tstr::testing {
namespace {

// No character here lies past U+FFFF or changes its size with its case, and no number starts with
// a zero: docs/tcl-differences.md says how those differ.
class TclString : public ::testing::Test {
 protected:
  std::string text(size_t most) {
    return random_.text(
        {"a", "a", "b", "A", "B", "é", "É", "я", "ǆ", " ", "\t", "_", "1", "-", "語", "\u00A0"},
        most);
  }
  std::string index() {
    return random_.pick({"0", "1", "2", "3", "7", "-1", "end", "end-1", "end-2", "end+1", "end-9",
                         "1+1", "3-1", "0x2", "x"});
  }
  void add(const Words& tcl, const Words& ours, const std::string& subject) {
    comparison_.add(tcl, ours, subject);
  }
  void TearDown() override {
    comparison_.expect_agreement(
        "proc failindex {class s} {if {![string is $class -strict -failindex i $s]} {return $i}}");
  }

  Random random_;
  TclComparison comparison_;
};

TEST_F(TclString, PositionsAgree) {
  for (size_t n = cases(400); n > 0; --n) {
    const std::string s = text(7);
    const std::string other = text(2);
    const std::string i = index();
    const std::string j = index();
    for (const std::string op : {"length", "bytelength", "reverse", "trim", "trimleft", "trimright",
                                 "tolower", "toupper", "totitle"})
      add({"string", op, s}, {op}, s);
    for (const std::string op : {"index", "wordstart", "wordend"})
      add({"string", op, s, i}, {op, "--", i}, s);
    for (const std::string op : {"trim", "trimleft", "trimright"})
      add({"string", op, s, other}, {op, "-chars", other}, s);
    for (const std::string op : {"first", "last"}) {
      add({"string", op, other, s}, {op, "--", other}, s);
      add({"string", op, other, s, i}, {op, "-start", i, "--", other}, s);
    }
    for (const std::string op : {"tolower", "toupper", "totitle"}) {
      add({"string", op, s, i}, {op, "-first", i}, s);
      add({"string", op, s, i, j}, {op, "-first", i, "-last", j}, s);
    }
    add({"string", "range", s, i, j}, {"range", "--", i, j}, s);
    add({"string", "replace", s, i, j, other}, {"replace", "--", i, j, other}, s);
    const std::string count = random_.pick({"-1", "0", "1", "3", "x"});
    add({"string", "repeat", s, count}, {"repeat", "--", count}, s);
  }
}

TEST_F(TclString, ComparisonsAgree) {
  for (size_t n = cases(1500); n > 0; --n) {
    const std::string s = text(4);
    const std::string other = random_.one_in(2) ? text(3) : s + text(1);
    const std::string length = random_.pick({"-1", "0", "1", "2", "9"});
    add({"string", "compare", s, other}, {"compare", "--", other}, s);
    add({"string", "compare", "-nocase", "-length", length, s, other},
        {"compare", "-nocase", "-length", length, "--", other}, s);
    add({"string", "equal", "-length", length, s, other},
        {"equal", "-bool", "-length", length, "--", other}, s);
    const std::string glob = random_.text(
        {"*", "*", "?", "a", "b", "é", "[ab]", "[A-b]", "[b-a]", "[", "]", "-", "\\", "\\a"}, 4);
    add({"string", "match", glob, s}, {"match", "-bool", "--", glob}, s);
    add({"string", "match", "-nocase", glob, s}, {"match", "-bool", "-nocase", "--", glob}, s);
  }
}

TEST_F(TclString, MapsAndListsAgree) {
  for (size_t n = cases(1000); n > 0; --n) {
    Buffer mapping;
    for (size_t items = 2 * random_.below(random_.one_in(5) ? 40 : 4); items > 0; --items)
      append_list_element(mapping, text(2));
    const std::string s = text(12);
    add({"string", "map", mapping.str(), s}, {"map", "--", mapping.str()}, s);
    add({"string", "map", "-nocase", mapping.str(), s}, {"map", "-nocase", "--", mapping.str()}, s);
    const std::string list = random_.text({"a ", "a ", "b ", "b", " ", "{", "}", "{a b} ", "\"",
                                           "\\", "\\x61", "\\u00e9", "\\\n", "\\t"},
                                          6);
    add({"string", "map", list, s}, {"map", "--", list}, s);
    const std::string piece = random_.text({"a", " ", "\\", "\n", "é"}, 4);
    add({"concat", piece, s, piece}, {"concat", "-s", s, "-s", piece}, piece);
  }
}

TEST_F(TclString, ClassesAgree) {
  for (size_t n = cases(600); n > 0; --n) {
    const std::string s =
        random_.one_in(3) ? text(3)
                          : random_.text({"1",  "7",   "9",  "-",          "+",
                                          ".",  "e",   " ",  "0x1",        "f",
                                          "tr", "ue",  "n",  "o",          "Inf",
                                          "{",  "}",   "\"", "4294967295", "99999999999999999999",
                                          "!",  "\x01"},
                                         3);
    for (const std::string_view view : ops::class_names()) {
      const std::string name(view);
      if (name == "dict") continue;
      add({"string", "is", name, s}, {"is", "-bool", name}, s);
      add({"failindex", name, s}, {"is", "-strict", "-failindex", name}, s);
    }
  }
}

TEST_F(TclString, FormatsAgree) {
  for (size_t n = cases(6000); n > 0; --n) {
    const std::string letter =
        random_.pick({"d", "i", "u", "o", "x", "X", "b", "c", "s", "f", "e", "E", "g", "G"});
    std::string format = "<%" + random_.text({"-", "+", " ", "0", "#"}, 2);
    format += random_.pick({"", "", "1", "7", "24"});
    format += random_.pick({"", "", ".", ".0", ".3", ".12"});
    format += random_.pick({"", "", "h", "l", letter == "u" ? "" : "ll"}) + letter + ">%%";
    const std::string value =
        letter == "c"
            ? random_.pick({"65", "233", "0x8a9e", "x"})
            : random_.pick({"0", "1", "-1", "42", "-70000", "0xff", "0b101", "0o17", " 12 ",
                            "4294967296", "-9223372036854775808", "123456789012345678901234567890",
                            "1.5", "-2.5e-7", "1e100", "Inf", "été", ""});
    add({"format", format, value}, {"format", format}, value);
  }
  for (const std::string format : {"%2$s %1$s", "%1$s %s", "%*d", "%-*d|", "%.*f", "%1$*d", "%3$s",
                                   "%0$s", "%", "%q", "%s %s %s"}) {
    add({"format", format, "6", "12"}, {"regsub", "-command", ".+", cat("format {", format, "} 6")},
        "12");
  }
}

}  // namespace
}  // namespace tstr::testing
