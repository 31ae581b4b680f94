// Makes sets of patterns that contain words, so that the filter has atoms to search for, and the
// plain searches that a set is compared with.
#pragma once

#include "regex/sets/pattern_set.h"
#include "support/patterns.h"
#include "support/re2_patterns.h"

namespace tstr::testing {

class PatternSetMaker {
 public:
  explicit PatternSetMaker(Random& random) : random_(random) {}

  regex::Syntax syntax() {
    return {.literal = random_.one_in(5),
            .nocase = random_.one_in(2),
            .dialect = static_cast<regex::Dialect>(random_.below(3)),
            .extent = random_extent(random_)};
  }

  std::string pattern(const regex::Syntax& syntax) {
    // Only Tcl's dialect allows an invalid byte in a pattern.
    std::string text = word();
    if (syntax.follows_tcl() && random_.one_in(10)) text += random_.pick({"\xA9", "\xC3"});
    if (syntax.literal || random_.one_in(4)) return text;
    if (random_.one_in(12)) return fragment(syntax.dialect);
    for (size_t count = 1 + random_.below(2); count > 0; --count) {
      const std::string other = random_.one_in(2) ? word() : fragment(syntax.dialect);
      const std::string joint = random_.pick({"", "", "|", ".{0,5}?", "[ks]", "\\W*"});
      text = random_.one_in(2) ? cat(text, joint, other) : cat(other, joint, text);
      if (random_.one_in(4)) text = cat("(", text, ")", random_.pick({"", "?", "+", "{2}"}));
    }
    if (syntax.dialect != regex::Dialect::kRe2 && random_.one_in(10))
      text = "(ab|k)" + text + "\\1";
    return random_.one_in(5) ? "(?i)" + text : text;
  }

  std::string line() {
    std::string text;
    for (size_t count = random_.below(5); count > 0; --count)
      text += in_order({word(), random_.pick({"", "", " ", " ", "a", "1", "é", "\xA9", "\xC3"})});
    return text;
  }

 private:
  /// Many of these are other cases of each other, in some dialects or in all.
  std::string word() {
    return random_.pick({"aba",      "abab", "ABA", "bab", "ski",  "SKI",  "ſki",
                         "s\u212Ai", "skİ",  "skı", "éab", "ÉAB",  "οδός", "ΟΔΌΣ",
                         "οδόσ",     "ǅab",  "ǆab", "Ꭰa",  "ꭰa", "k"});
  }

  std::string fragment(regex::Dialect dialect) {
    if (dialect == regex::Dialect::kTcl)
      return random_.pick({"a*", "\\w+", "^", "$", "\\y", "(?=b)", "(?!a)", "[^a]", "(a|)"});
    // What only PCRE2 can run is never empty, because PCRE2 finds an empty match before an invalid
    // byte only if the search starts there.
    if (dialect == regex::Dialect::kPerl)
      return random_.pick({"(?<=ab)\\w", "(?<!ski)a", "(?=bab).", "(?>a+)", "(?|a|b)", "(?i:ski)",
                           "\\b\\w", "\\W", "$", "[^a]{1,2}?"});
    return "(?:" + Re2PatternMaker(random_, false).pattern() + ")";
  }

  Random& random_;
};

/// Does what a PatternSet does by trying every pattern.
class EveryPattern {
 public:
  explicit EveryPattern(const regex::PatternList& list) {
    regex::Syntax syntax = list.syntax;
    syntax.cache_budget = nullptr;
    for (size_t number = 0; number < list.texts.size(); ++number)
      regexes_.emplace_back(list.texts[number], syntax);
  }

  uint32_t first_match(const regex::Subject& subject, uint32_t least = 0) {
    for (uint32_t number = least; number < regexes_.size(); ++number) {
      if (next_match(number, subject, {}).found()) return number;
    }
    return regex::PatternSet::kNoPattern;
  }

  std::string all_matches(const regex::Subject& subject) {
    std::string found;
    for (regex::Span last;;) {
      regex::Span best;
      size_t winner = 0;
      for (size_t number = 0; number < regexes_.size(); ++number) {
        const regex::Span match = next_match(number, subject, last);
        if (match.begin > best.begin || (match.begin == best.begin && match.end <= best.end))
          continue;
        best = match;
        winner = number;
      }
      if (!best.found()) return found;
      found += cat(winner, ':', best.begin, '-', best.end, ' ');
      last = best;
    }
  }

 private:
  regex::Span next_match(size_t number, const regex::Subject& subject, regex::Span last) {
    regex::Searcher& searcher = regexes_[number].searcher();
    searcher.bind(subject);
    return last.found() ? searcher.find_after(subject, last) : searcher.find(subject.origin);
  }

  std::vector<regex::Regex> regexes_;
};

inline std::string all_matches(regex::PatternSet& set, const regex::Subject& subject) {
  std::string found;
  set.for_each(subject, [&](const regex::PatternSet::Match& match) {
    found += cat(match.number, ':', match.span.begin, '-', match.span.end, ' ');
    return true;
  });
  return found;
}

}  // namespace tstr::testing
