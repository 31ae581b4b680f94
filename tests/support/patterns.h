// Makes patterns over a tiny alphabet, so that they match often and in many ways.
#pragma once

#include "regex/syntax/parser.h"
#include "support/random.h"
#include "util/message.h"

namespace tstr::testing {

inline regex::Extent random_extent(Random& random) {
  return random.one_in(6)    ? regex::Extent::kWords
         : random.one_in(12) ? regex::Extent::kEntire
                             : regex::Extent::kAny;
}

class PatternMaker {
 public:
  /// With `tame`, it avoids what docs/tcl-differences.md lists as tclsh contradicting its manual.
  PatternMaker(Random& random, bool tame) : random_(random), tame_(tame) {}

  std::string pattern() {
    groups_ = 0;
    referable_.clear();
    refers_ = random_.one_in(4);
    flat_ = random_.one_in(3);
    return in_order({random_.pick({"", "", "", "", "", "(?i)", "(?n)", "(?p)", "(?w)"}),
                     refers_ && tame_ ? branch(0) : choice(0)});
  }

  /// Branches that share prefixes and differ in case, which is what engines merge and simplify.
  std::string kindred_branches() {
    const auto letters = [&](size_t most) {
      return random_.text({"a", "A", "[Aa]", "b", "[Bb]", "k", "[Kk]", "[Ss]", "[a-z]", "[Éé]", "é",
                           "a*", "[Aa]+", "a{2}", "[Aa]?", ".", "$"},
                          most);
    };
    const std::string prefix = letters(2);
    std::string branches = prefix + letters(2);
    for (size_t more = 1 + random_.below(3); more > 0; --more)
      branches += in_order({"|", random_.one_in(4) ? "" : prefix, letters(2)});
    const std::string before = random_.pick({"", "", "^", "\\d+", "[Aa]"});
    return cat(before, '(', branches, ')', quantifier(4));
  }

  std::string subject(size_t most) {
    return random_.text({"a", "a", "a", "b", "b", "c", "é", "É", "A", " ", "\n", "1", "語"}, most);
  }

 private:
  std::string choice(int depth) {
    std::string text = branch(depth);
    while (!flat_ && random_.one_in(4)) text += "|" + branch(depth);
    return text;
  }

  std::string branch(int depth) {
    std::string text;
    for (size_t count = random_.below(4) + (depth == 0 ? 1 : 0); count > 0; --count)
      text += piece(depth);
    return text;
  }

  std::string piece(int depth) {
    // tclsh copies a group's constraints to where it is referred to.
    if (random_.one_in(7) && !(tame_ && refers_ && depth > 0)) return constraint();
    if (refers_ && !referable_.empty() && random_.one_in(2)) {
      ++references_;
      return in_order({"\\", random_.pick(referable_), quantifier(3)});
    }
    if (depth == 3 || !random_.one_in(refers_ && depth == 0 ? 2 : 3))
      return in_order({character(), quantifier(2)});
    const size_t number = random_.one_in(4) ? 0 : ++groups_;
    const size_t references_before = references_;
    const std::string group = (number == 0 ? "(?:" : "(") + choice(depth + 1) + ")";
    std::string repeat = flat_ && number > 0 ? "" : quantifier(2);
    // tclsh cannot make up a count with empty rounds of a group that holds a back reference.
    if (tame_ && references_ > references_before && repeat.starts_with("{2")) repeat = "+";
    // tclsh never goes back into a finished group to satisfy a later back reference.
    if (number > 0 && number < 10 && (!tame_ || (depth == 0 && repeat.empty())))
      referable_.push_back(cat(number));
    return group + repeat;
  }

  std::string character() {
    return random_.pick({"a", "a", "a", "b", "b", "c", "é", ".", ".", "[ab]", "[^a]", "\\w", "\\W",
                         "\\s", "\\d", " ", "[a-é]", "[[:upper:]]", "語"});
  }

  std::string constraint() {
    if (!random_.one_in(3))
      return random_.pick({"^", "$", "\\m", "\\M", "\\y", "\\Y", "\\A", "\\Z"});
    std::string body = character();
    body += quantifier(2);
    body += random_.pick({"", "", "a", "b", "$", "\\M", "|c"});
    return random_.pick({"(?=", "(?!"}) + body + ")";
  }

  std::string quantifier(size_t rarity) {
    if (!random_.one_in(rarity)) return "";
    const std::string count = random_.pick(
        {"*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", tame_ ? "?" : "{1,1}"});
    return count + (random_.one_in(4) ? "?" : "");
  }

  Random& random_;
  bool tame_;
  bool refers_ = false;
  bool flat_ = false;
  size_t groups_ = 0;
  size_t references_ = 0;
  std::vector<std::string> referable_;
};

}  // namespace tstr::testing
