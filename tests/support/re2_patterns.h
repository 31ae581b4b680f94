// Makes patterns in RE2's syntax, and subjects that they often match.
#pragma once

#include "support/random.h"

namespace tstr::testing {

class Re2PatternMaker {
 public:
  /// With `tame`, it avoids the caseless letters that RE2 20220601 merges wrongly.
  Re2PatternMaker(Random& random, bool tame) : random_(random), tame_(tame) {}

  std::string pattern() {
    return in_order({random_.pick({"", "", "", "(?i)", "(?m)", "(?s)", "(?U)"}), choice(0)});
  }

  /// Syntax at random, much of which is invalid.
  std::string odd_spelling() {
    return random_.text(
        {"a",    "a",   "b",          "1",        "0",   "{",     "}",       ",",    "{1,",
         "{2}",  "{0}", "*",          "?",        "[",   "[^",    "]",       "]",    "-",
         "(",    ")",   "(?s)",       "(a)",      "\\Q", "\\E",   "\\\\",    "\\]",  "\\d",
         "[:",   ":]",  "[:^alpha:]", "\\141",    "\\0", "\\x61", "\\x{e9}", "\\pL", "\\P{^Greek}",
         "\\pC", "^",   "|",          "(?P<n>b)", "\\v"},
        7);
  }

  std::string subject() {
    return random_.text({"a", "a", "a", "b",      "b", "A", "é", "É", " ",  "1",
                         "-", "_", "k", "\u212A", "ſ", "λ", "{", "]", "\v", "\n"},
                        10);
  }

 private:
  std::string choice(int depth) {
    std::string text = branch(depth);
    while (random_.one_in(4)) text += "|" + branch(depth);
    return text;
  }

  std::string branch(int depth) {
    std::string text;
    for (size_t count = 1 + random_.below(3); count > 0; --count) text += piece(depth);
    return tame_ ? text + "(?:)" : text;
  }

  std::string piece(int depth) {
    if (random_.one_in(8)) return random_.pick({"^", "$", "\\b", "\\B", "\\A", "\\z"});
    if (depth == 3 || !random_.one_in(3)) return in_order({character(), quantifier()});
    return in_order(
        {random_.pick({"(", "(", "(?:", "(?i:", "(?-i:"}), choice(depth + 1), ")", quantifier()});
  }

  std::string character() {
    return random_.pick({"a",   "a",   "a",    "b",    "b",         "k",           "s",
                         "é",   ".",   "[ab]", "[^a]", "\\w",       "\\W",         "\\s",
                         "\\S", "\\d", "\\n",  "[Aa]", "[^\\W\\d]", "[[:upper:]]", "\\p{Greek}"});
  }

  std::string quantifier() {
    if (!random_.one_in(2)) return "";
    return in_order({random_.pick({"*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"}),
                     random_.pick({"", "", "", "?"})});
  }

  Random& random_;
  bool tame_;
};

}  // namespace tstr::testing
