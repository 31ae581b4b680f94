// Makes random awk programs that always end, and input for them.
#pragma once

#include "support/random.h"

namespace tstr::testing {

class AwkProgramMaker {
 public:
  explicit AwkProgramMaker(Random& random) : random_(random) {}

  std::string program() {
    // The order of a loop over keys is one of the deliberate differences from gawk. Referring to an
    // element before it is assigned is avoided too, because gawk 5.2.1 has faults there.
    std::string text = in_order(
        {R"(BEGIN { delete a; PROCINFO["sorted_in"] = "@ind_str_asc"; )",
         random_.pick({"", "", "", R"(FS = ":")", R"(FS = "[ ,]+")", R"(OFS = "-")", R"(RS = "")",
                       R"(RS = "[;\n]")", R"(CONVFMT = "%.2f")", R"(OFMT = "%.3g")",
                       R"(FPAT = "[a-z0-9]+")", R"(FIELDWIDTHS = "1 2 3")"}),
         " }\nfunction get(array, key) { return key in array ? array[key] : unset }\n"});
    is_in_function_ = true;
    text += in_order({"function f(x, s) { ", statement(2), "; return ", expression(2), " }\n"});
    is_in_function_ = false;
    for (size_t rules = 1 + random_.below(3); rules > 0; --rules) {
      if (random_.one_in(2)) text += expression(2) + (random_.one_in(5) ? ", /b/" : "");
      text += in_order({" { ", statement(3), "; ", statement(3), " }\n"});
    }
    return text + "END { print n, m, x, y, s, NR, NF, $0; for (k in a) print k, a[k] }";
  }

  std::string input() {
    return random_.text({"a", "b", "B", "ab", "1",  "2", "10", "-3", "0",  "1.5", "1e1 ",
                         "é", " ", " ", " ",  "\t", ":", ",",  ";",  "\n", "\n",  "\n"},
                        40);
  }

 private:
  std::string pattern() {
    return random_.pick({"/a/", "/[0-9]+/", "/^./", "/b$/", "/a|é/", "/ +/", "/[^ ]+/", "/(a)(b?)/",
                         R"("1")", R"("[ab]")"});
  }

  std::string field() { return random_.pick({"$0", "$1", "$1", "$2", "$3", "$NF", "$(NR % 3)"}); }

  /// n and m are only given numbers, so that the compiler can infer their type.
  std::string variable() { return random_.pick({"x", "y", "s"}); }

  std::string target(size_t depth) {
    if (random_.one_in(5)) return in_order({"a[", expression(depth), "]"});
    return random_.one_in(3) ? field() : variable();
  }

  std::string leaf() {
    if (random_.one_in(3)) return field();
    return random_.pick({"x",       "y",        "s",      "n",     "m",         "NR",    "NF",
                         "0",       "1",        "2",      "3.25",  "10",        R"("")", R"("a")",
                         R"("10")", R"(" 2x")", R"("é")", "(/a/)", "length(a)", "RSTART"});
  }

  std::string function_call(size_t depth) {
    const auto next = [&] { return expression(depth); };
    switch (random_.below(10)) {
      case 0: return in_order({"substr(", next(), ", ", next(), ", ", next(), ")"});
      case 1: return in_order({"index(", next(), ", \"\" ", next(), ")"});
      case 2: return in_order({"match(", next(), ", ", pattern(), ")"});
      case 3:
        return in_order({"split(", next(), ", a", random_.pick({"", R"(, ":")", R"(, "b")"}), ")"});
      case 4:
        return in_order({random_.pick({"sub(", "gsub("}), pattern(), ", ",
                         random_.pick({R"("")", R"("<&>")", R"("\\&")", "7"}), ", ",
                         random_.one_in(2) ? field() : variable(), ")"});
      // gawk 5.2.1 reads freed memory if it is given a number here.
      case 5: return in_order({"gensub(", pattern(), R"(, "[&]", "g", "" )", next(), ")"});
      case 6:
        return in_order({"sprintf(\"", random_.pick({"%d", "%5s", "%-4.2s|", "%.2f", "%03x", "%g"}),
                         "\", ", next(), ")"});
      case 7: return in_order({"get(a, ", next(), ")"});
      case 8:
        if (!is_in_function_) return in_order({"f(", next(), ", ", next(), ")"});
        [[fallthrough]];
      default:
        return in_order({random_.pick({"length(", "int(", "toupper(", "tolower("}), next(), ")"});
    }
  }

  std::string side_effect(size_t depth) {
    const auto next = [&] { return expression(depth); };
    switch (random_.below(6)) {
      case 0: return in_order({target(depth), random_.pick({"++", "--"})});
      case 1: return in_order({target(depth), random_.pick({" += ", " -= ", " *= "}), next()});
      case 2: return random_.pick({"n++", "--m", "n += m", "m = n", "n = n * 0.5 + 1", "NF = 2"});
      case 3: return in_order({random_.pick({"n", "m"}), " = ", next(), " - ", next()});
      default: return in_order({target(depth), " = ", next()});
    }
  }

  std::string expression(size_t depth) {
    if (depth == 0 || random_.one_in(4)) return leaf();
    const auto next = [&] { return expression(depth - 1); };
    switch (random_.below(10)) {
      case 0: return in_order({"(", side_effect(depth - 1), ")"});
      case 1: return in_order({"(", random_.pick({"!", "-", "+"}), next(), ")"});
      case 2: return in_order({"(", next(), " ? ", next(), " : ", next(), ")"});
      case 3: return in_order({"(", next(), random_.pick({" ~ ", " !~ "}), pattern(), ")"});
      case 4: return in_order({"(", next(), random_.pick({" in a", " / 4", " % 3", " ^ 2"}), ")"});
      case 5:
      case 6: return function_call(depth - 1);
      default:
        return in_order({"(", next(),
                         random_.pick({" + ", " - ", " * ", " < ", " <= ", " == ", " != ", " > ",
                                       " >= ", " && ", " || ", " (\"\") ", " \"-\" "}),
                         "(", next(), "))"});
    }
  }

  std::string statement(size_t depth) {
    const auto block = [&] { return in_order({"{ ", statement(depth - 1), " }"}); };
    const std::string counter = (is_in_function_ ? "j" : "i") + std::to_string(depth);
    switch (random_.below(depth == 0 ? 6 : 11)) {
      case 0: return "print";
      case 1: return in_order({"print(", expression(3), ", ", expression(2), ")"});
      case 2: return in_order({R"(printf("%s|%d\n", )", expression(2), ", ", expression(2), ")"});
      case 3:
      case 4: return side_effect(2);
      case 5:
        return random_.pick({"delete a", "delete a[$1]", "getline", "getline y", "$1 = $1",
                             "if (NR == 2) next", "if (NR == 5) exit", "if (FNR == 3) nextfile"});
      case 6: return in_order({"if (", expression(2), ") ", block(), " else ", block()});
      case 7:
        return in_order({"for (", counter, " = 0; ", counter, " < 2; ", counter, "++) { if (",
                         expression(1), random_.pick({") break; ", ") continue; "}), block(),
                         " }"});
      case 8: return in_order({"for (k in a) { x = k; ", block(), " if (++rounds > 9) break }"});
      case 9:
        return in_order({"switch (", expression(1), ") { case 1: ", block(),
                         " case \"a\": ", block(), " break; default: ", block(), " }"});
      default: return in_order({"{ ", statement(depth - 1), "; ", statement(depth - 1), " }"});
    }
  }

  Random& random_;
  bool is_in_function_ = false;
};

}  // namespace tstr::testing
