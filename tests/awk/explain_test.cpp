// Runs the commands that tawk --explain prints, and compares them with gawk.
#include <gtest/gtest.h>

#include "support/awk_runs.h"
#include "support/random.h"

namespace tstr::testing {
namespace {

/// Makes the arguments of one-liners. Many have an equivalent in tstr, and the others nearly do.
class OneLinerMaker {
 public:
  explicit OneLinerMaker(Random& random) : random_(random) {}

  std::string arguments() {
    const bool edits = random_.one_in(8);
    return in_order(
        {edits ? "-i inplace " : "",
         random_.pick({"", "", "", "", "-F: ", "-F: ", R"(-F'\t' )", "-F'[:,]+' ", "-F'[ ]' ",
                       "-F': ' ", "-F'|' ", "-F. ", "-F'^a' "}),
         random_.pick({"", "", "", "", "-v OFS=, ", "-v OFS= ", "-v ORS=';' ", R"(-v OFS='\\' )"}),
         "-v v=", random_.pick({"a", "2", "1.0", "''"}), " ", posix_word(program()),
         edits ? " f g" : random_.pick({" f", " f", " f g", " < f"})});
  }

  std::string input() {
    return random_.text({"a",   "b",    "ab", "É",      "0",      "2",  "10", "007", "+2",
                         "1e1", "1.50", "-",  " ",      " ",      " ",  "\t", ":",   ":",
                         ",",   ".",    "/",  "\u00A0", "\u2003", "\n", "\n", "\n",  "\n\n"},
                        90) +
           "\n";
  }

 private:
  std::string pattern() {
    return random_.pick({"/a/", "/^ *a/", "/[0-9]+/", "/b$/", "/^$/", "/ *$/", "/b*/", "/^ *| *$/",
                         R"(/\//)", "/[[:blank:]]/", R"(/\s+/)", "/-/", R"("[.:]")", "/^/",
                         "/^a|:/", "v"});
  }
  std::string field() {
    return random_.pick({"$0", "$1", "$1", "$2", "$2", "$3", "$NF", "$NF", "$v"});
  }
  std::string string() {
    return random_.pick({R"("a")", R"("")", R"(":")", R"("2")", R"("-x")", R"("\t\"\\")",
                         R"("then")", R"("\n")", "v"});
  }
  std::string integer() {
    return random_.pick({"NF", "NF", "NR", "NR", "FNR", "length", "length($2)", "index($0, \":\")",
                         "NR % 2", "NF - 1", "0", "1", "2", "3"});
  }

  std::string value() {
    switch (random_.below(14)) {
      case 0: return string();
      case 1: return integer();
      case 2: return in_order({random_.pick({"toupper(", "tolower(", "length("}), value(), ")"});
      case 3:
        return in_order(
            {"substr(", field(), ", ", integer(), random_.one_in(2) ? ", " + integer() : "", ")"});
      case 4: return in_order({value(), " ", string(), " ", field()});
      case 5: return in_order({"(", integer(), ") (", value(), ")"});
      case 6: return random_.pick({"$(NF - 1)", "$1 + 1", "($1 == \"a\" ? $2 : NF)", "0.5"});
      default: return field();
    }
  }

  std::string condition() {
    const auto relation = [&] {
      return random_.pick({" == ", " == ", " != ", " < ", " <= ", " > ", " >= "});
    };
    switch (random_.below(10)) {
      case 0: return in_order({"(", value(), ")", random_.pick({" ~ ", " !~ "}), pattern()});
      case 1:
      case 2: return in_order({"(", value(), ")", relation(), string()});
      case 3:
      case 4: return in_order({integer(), relation(), random_.pick({"0", "1", "2", "3", "v"})});
      case 5: return in_order({"(", condition(), random_.pick({" && ", " || "}), condition(), ")"});
      case 6: return in_order({"!(", condition(), ")"});
      case 7:
        return random_.pick(
            {"NF", "$1", "$2 > 1", "$1 == $2", "!seen[$0]++", "!seen[$2]++", "!seen[$NF]++"});
      default: return random_.pick({"/a/", "/^[0-9]/", "/:/", R"(/\/|-/)", "/^[[:space:]]*$/"});
    }
  }

  std::string substitution(const std::string& target) {
    return in_order({random_.pick({"sub(", "gsub("}), pattern(), ", ",
                     random_.pick({R"("")", R"("")", R"("<&>")", R"(": ")", R"("\\&")"}), target,
                     "); "});
  }

  std::string action() {
    const std::string place = field();
    switch (random_.below(12)) {
      case 0: return in_order({substitution(""), "print ", value()});
      case 1:
        return in_order(
            {substitution(", " + place), "print ", random_.one_in(4) ? value() : place});
      case 2:
        return in_order(
            {"n = split(", place, ", p", random_.pick({"", R"(, ":")", R"(, " ")", ", /[.,]/"}),
             "); print ",
             random_.pick({"p[1]", "p[2], p[1]", "p[n]", "p[n] \"/\" p[1] \"!\"", "n"})});
      case 3: return in_order({"x = ", place, "; ", substitution(", x"), "print x"});
      case 4: return in_order({"$1 = $1; print ", random_.pick({"", "", "$2", "length"})});
      case 5:
        return in_order(
            {"printf \"",
             random_.pick({"%s", "%-5s|", "%4.2s", "%d", "%03d", "%05s", "%c", "%% %s"}),
             random_.pick({"\\n", "\\n", " ", ""}), "\", ", value()});
      case 6: return in_order({"print ", value(), "; exit"});
      case 7:
      case 8: return in_order({"print ", value(), ", ", value()});
      default: return "print " + value();
    }
  }

  std::string program() {
    switch (random_.below(10)) {
      case 0: return condition();
      case 1:
        return in_order(
            {condition(), " {next} ", random_.one_in(2) ? condition() : "", " {", action(), "}"});
      case 2: return in_order({condition(), " {", substitution(""), "} 1"});
      case 3:
        return in_order(
            {condition(), " {n++} END {print ", random_.pick({"n + 0", "n + 0", "n", "NR"}), "}"});
      case 4:
      case 5:
      case 6: return in_order({condition(), " {", action(), "}"});
      default: return in_order({"{", action(), "}"});
    }
  }

  Random& random_;
};

TEST(Awk, WhatExplainPrintsAgreesWithGawk) {
  Random random;
  OneLinerMaker maker(random);
  const size_t count = cases(800);
  size_t explained = 0;
  for (size_t n = 0; n < count; ++n) {
    const std::string arguments = maker.arguments();
    const std::string input = maker.input();
    const Ran ran = Scratch().sh(": > f; tawk --explain " + arguments);
    if (ran.status != 0) {
      EXPECT_EQ(ran.status, 1) << arguments;
      EXPECT_NE(ran.err.find("cannot translate"), std::string::npos) << arguments << '\n'
                                                                     << ran.err;
      continue;
    }
    ++explained;
    const std::string command = "exec < f; " + ran.out;
    for (const std::string& text : {input, std::string()}) {
      EXPECT_TRUE(have_same_result(awk_effect_of("gawk", "C.UTF-8", "awk " + arguments, text),
                                   awk_effect_of("false", "C.UTF-8", command, text)))
          << "\n  " << arguments << "\n  " << ran.out << "  f: " << printable(text);
    }
  }
  EXPECT_GT(explained, count / 3);
}

}  // namespace
}  // namespace tstr::testing
