// Makes random awk programs that are near the line between what can and cannot run on several
// threads, and a large input for them.
#pragma once

#include "support/random.h"

namespace tstr::testing {

/// Each line has a key, an integer, a fraction, a word and its own number, unless it is cut short.
inline std::string input_of_many_chunks() {
  Random random(1);
  std::string text;
  for (size_t line = 1; line <= 60'000; ++line) {
    if (line % 1000 != 1 && random.one_in(20)) {
      text += random.pick({"\n", " \n", "k1 x\n"});
      continue;
    }
    const auto number = [&](size_t limit) { return std::to_string(random.below(limit)); };
    text += in_order({"k", number(100), " ", number(1000), " ", number(100), ".", number(1000), " ",
                      random.pick({"ab", "b", "é", "Ba", "10"}), " ", std::to_string(line), "\n"});
  }
  return text;
}

class ParallelAwkProgramMaker {
 public:
  explicit ParallelAwkProgramMaker(Random& random) : random_(random) {}

  std::string program() {
    std::string text = in_order(
        {R"(BEGIN { x = y = s = ""; n = 0; table["k1"] = 5; table["b"] = "c"; delete a; split("", p); )",
         random_.pick(
             {"", "", "", R"(FS = ".")", R"(OFS = "-")", R"(RS = "")", R"(CONVFMT = "%.2f")"}),
         " }\n", "function get(array, key) { return key in array ? array[key] : 0 }\n",
         "function f(v, w) { w = v \"!\"; ",
         random_.pick(
             {"", "", "x = w; ", "n++; ", "w = w y; ", "w = w $2; ", "if (v == 7) print w; "}),
         "return w }\n"});
    for (size_t rules = 1 + random_.below(3); rules > 0; --rules) {
      if (random_.one_in(2)) text += in_order({condition(), random_.one_in(8) ? ", /k2/" : ""});
      text += in_order({" { ", statement(2), "; ", statement(1), " }\n"});
    }
    return text + in_order({"END { print NR, NF, $0",
                            random_.pick({"", "", ", x", ", y", ", length(p)", ", length(table)"}),
                            R"(, length(s); printf "%.17g\n", n; size = asorti(a, keys); )",
                            "for (i = 1; i <= size && i < 50; i++) print keys[i], a[keys[i]] }"});
  }

 private:
  std::string late_line() { return std::to_string(20'001 + 1000 * random_.below(39)); }

  std::string value() {
    if (random_.one_in(2)) return random_.pick({"$1", "$2", "$3", "$4", "$NF", "NF", "NR % 7"});
    return random_.pick({"x", "x", "y", "n", "$0", "($2 * $3)", "substr($3, 2, 3)", "f($2)",
                         "(p[2] \"\")", "(table[$4] \"\")", "get(a, $1)", "get(table, $4)",
                         "length(a)", "RSTART", "($1 $4)", "split($3, p, \".\")",
                         "gsub(/1/, \"2\")"});
  }

  std::string condition() {
    switch (random_.below(7)) {
      case 0: return in_order({random_.pick({"NR == ", "$5 == ", "NR > "}), late_line()});
      case 1:
        return random_.pick(
            {"/k1/", "/7 é/", "$4 in table", "match($3, /[.]1/)", "!a[$2]++", "NR == 1"});
      case 2: return in_order({"(", condition(), random_.pick({" && ", " || "}), condition(), ")"});
      case 3: return in_order({"(x = ", value(), ")"});
      default:
        return in_order({"(", value(), random_.pick({" < ", " > ", " == ", " != "}), value(), ")"});
    }
  }

  std::string statement(size_t depth) {
    const auto block = [&] { return in_order({"{ ", statement(depth - 1), " }"}); };
    switch (random_.below(depth == 0 ? 8 : 11)) {
      case 0:
      case 1:
        return in_order({"print ", value(), ", ", value(), random_.one_in(8) ? " > \"out\"" : ""});
      case 2:
      case 3: return in_order({random_.pick({"x", "y"}), " = ", value()});
      case 4:
        return in_order({random_.pick({"n", "a[$1]", "a[$4, NF]", "a[x % 5]"}), " += ", value()});
      case 5:
        return random_.pick({"$2 = x", "$1 = $1", "NF = 3", "split($0, p)", "delete a[$1]",
                             "s = s $4", "sub(/k/, \"\", x)"});
      case 6: return in_order({"if (", condition(), ") next"});
      case 7:
        return in_order({"if ($5 == ", late_line(), ") ",
                         random_.pick({"exit 3", "nextfile", "print 1 / ($1 + 0)", "FS = \"k\"",
                                       "OFS = \"+\""})});
      case 8: return in_order({"if (", condition(), ") ", block()});
      case 9: return in_order({"if (", condition(), ") ", block(), " else ", block()});
      default:
        const std::string counter = "i" + std::to_string(depth);
        return in_order({"for (", counter, " = 1; ", counter, " < 3; ", counter, "++) { ",
                         random_.pick({"", "y = $" + counter + "; ", "if (x > 500) break; "}),
                         block(), " }"});
    }
  }

  Random& random_;
};

}  // namespace tstr::testing
