// Generated scripts against GNU sed, and what --explain prints for them against both.
#include <gtest/gtest.h>

#include "support/random.h"
#include "support/shell.h"
#include "util/message.h"
#include "util/shell_word.h"
#include "util/utf8.h"

namespace tstr::testing {
namespace {

class ScriptMaker {
 public:
  /// A `plain` script keeps to what snippets mostly hold.
  ScriptMaker(Random& random, bool plain) : random_(random), plain_(plain) {}

  /// The options and the script, for a shell.
  std::string arguments() {
    extended_ = random_.one_in(3);
    has_pattern_ = false;
    const std::string options =
        random_.pick({"", "", "", "-n ", "-n ", "-s ", plain_ ? "" : "-z ", plain_ ? "" : "-sn "});
    is_nul_terminated_ = options == "-z ";
    // D starts the script again, which need never end if that adds lines.
    const std::string script =
        !plain_ && random_.one_in(15) ? cat("$!N\n", addresses(true), "P\nD") : commands(0);
    return cat(options, extended_ ? "-E " : "", posix_word(script + (plain_ ? "" : "\n:end")));
  }

  std::string lines(size_t most) {
    std::string text;
    for (size_t count = random_.below(most + 1); count > 0; --count)
      text += random_.text({"a", "a", "b", "c", " ", "1", "é", "A", "/", "x", "ab",
                            plain_ ? "." : random_.pick({"\t", "\r", "\\"})},
                           6) +
              '\n';
    return plain_ ? text : text + random_.pick({"", "", "", "ab"});
  }

 private:
  std::string special(const std::string& symbol) const {
    return extended_ ? symbol : "\\" + symbol;
  }

  std::string atoms() {
    std::string text;
    for (size_t count = 1 + random_.below(2); count > 0; --count) {
      text += random_.pick({"a", "a", "b", "c", ".", "[ab]", "[^a]", "é", " ", "\\/", "[/]", "\\.",
                            "\\w", "\\s", "[[:upper:]]", "[[:digit:]x]", "\\x61", "[]a-c]",
                            plain_ ? "x" : "\\n"});
      if (random_.one_in(3))
        text +=
            random_.pick({"*", "*", special("+"), special("?"), special("{") + "2" + special("}"),
                          special("{") + "1,2" + special("}")});
    }
    return text;
  }

  /// It has at most one group, and no constraint inside: on those glibc breaks POSIX.
  std::string pattern(bool& has_group) {
    has_pattern_ = true;
    has_group = random_.one_in(3);
    std::string text = random_.pick({"", "", "", "^"});
    if (has_group) text += special("(") + atoms() + special(")");
    if (!has_group || random_.one_in(2)) text += atoms();
    text += random_.pick({"", "", "", "$"});
    if (random_.one_in(12))
      return has_group = false,
             random_.pick(
                 {"\\<a", "b\\>", "\\bc", special("(") + "[ab]" + special(")") + "\\1", "^$", "$"});
    return !has_group && random_.one_in(6) ? text + special("|") + atoms() : text;
  }

  std::string address(bool is_first) {
    bool has_group = false;
    if (random_.one_in(2))
      return in_order({"/", pattern(has_group), "/", random_.one_in(6) ? "I" : ""});
    if (!is_first && random_.one_in(3))
      return random_.pick({"+1", "+2", "+0", plain_ ? "+3" : "~2", plain_ ? "+3" : "~3"});
    return random_.pick(
        {"1", "2", "3", "5", "$", "$", plain_ ? "4" : "2~3", plain_ ? "700" : "0~2"});
  }

  std::string addresses(bool may_be_range) {
    if (random_.one_in(2)) return "";
    std::string text = address(true);
    if (may_be_range && random_.one_in(3))
      text = random_.one_in(6) ? "0,/b/" : text + ',' + address(false);
    return text + (random_.one_in(5) ? "!" : "");
  }

  std::string substitution() {
    bool has_group = false;
    const bool is_empty = has_pattern_ && random_.one_in(8);
    const std::string text = is_empty ? "" : pattern(has_group);
    const std::string replacement =
        random_.text({"X", "&", has_group ? "\\1" : "-", "\\&", "\\n", "$1", "\\\\", "\\/", "é",
                      plain_ ? "y" : "\\U", plain_ ? "z" : "\\u"},
                     3);
    return cat("s/", text, '/', replacement, '/',
               random_.pick({"", "", "g", "g", "2", "2g", "p", "gp", is_empty ? "" : "I",
                             is_empty || is_nul_terminated_ ? "" : "Mg", plain_ ? "" : "w out"}));
  }

  std::string command(int depth) {
    if (random_.one_in(12))
      return in_order(
          {addresses(false), random_.pick({"q", "q", plain_ ? "q" : "Q", plain_ ? "q" : "q5"})});
    const std::string where = addresses(true);
    if (plain_ && random_.one_in(4))
      return where +
             random_.pick({"a one", "i\\\n two\\\n3", "c -three", "r part", "{r part\nd\n}"});
    if (depth < 2 && random_.one_in(8)) return cat(where, '{', commands(depth + 1), "\n}");
    if (random_.one_in(plain_ ? 2 : 3)) return where + substitution();
    if (plain_ || random_.one_in(4)) return where + random_.pick({"d", "p", "y/abé/xéz/"});
    return where + random_.pick({"n",
                                 "N",
                                 "g",
                                 "G",
                                 "h",
                                 "H",
                                 "x",
                                 "P",
                                 "=",
                                 "l",
                                 "l 4",
                                 "z",
                                 "F",
                                 "b end",
                                 "t end",
                                 "T",
                                 "a one",
                                 "i\\\n two\\\n3",
                                 "c three",
                                 "a\\\n",
                                 "r side",
                                 "R side",
                                 "w out",
                                 "W out",
                                 "w /dev/stdout"});
  }

  std::string commands(int depth) {
    std::string text = command(depth);
    for (size_t count = random_.below(3); count > 0; --count) text += '\n' + command(depth);
    return text;
  }

  Random& random_;
  bool plain_;
  bool extended_ = false;
  bool has_pattern_ = false;
  bool is_nul_terminated_ = false;
};

/// The output, the status and the files that a command leaves.
std::string sed_effect_of(const std::string& command, const std::string& first,
                          const std::string& second) {
  const Scratch scratch;
  scratch.write("f", first);
  scratch.write("g", second);
  scratch.write("side", "s1\ns2");
  scratch.write("part", "p1\n\n");
  const Ran ran = scratch.sh(command);
  std::string effect = cat(ran.out, '[', ran.status, ']');
  for (const std::string& name : scratch.names()) effect += cat('<', name, '>', scratch.read(name));
  return effect;
}

void expect_agreement(size_t count, size_t most_lines) {
  Random random;
  ScriptMaker maker(random, false);
  size_t failures = 0;
  for (size_t n = count; n > 0 && failures < 12; --n) {
    const std::string arguments = maker.arguments();
    // In the C locale GNU sed spoils each byte past ASCII whose case it changes.
    const bool changes_case =
        arguments.find("\\U") != std::string::npos || arguments.find("\\u") != std::string::npos;
    const std::string locale = changes_case || random.one_in(2) ? "LC_ALL=C.UTF-8 " : "LC_ALL=C ";
    // These can copy all that they have aggregated for each line.
    if (most_lines > 100 && arguments.find_first_of("GH") != std::string::npos) continue;
    const std::string rest =
        cat("sed ", arguments, random.pick({" f", " < f", " f g", " f absent g", " -i f g"}));
    const std::string first = maker.lines(most_lines);
    const std::string second = maker.lines(3);
    const std::string theirs = sed_effect_of(locale + rest, first, second);
    // After an empty match GNU sed steps one byte, even into a character.
    if (locale != "LC_ALL=C " && !utf8::is_valid(theirs)) continue;
    const std::string ours = sed_effect_of(cat(locale, 't', rest), first, second);
    if (ours == theirs) continue;
    ++failures;
    ADD_FAILURE() << locale << printable(rest) << "\n  f: " << quote(first)
                  << " g: " << quote(second) << "\n  sed:  " << printable(theirs.substr(0, 200))
                  << "\n  tsed: " << printable(ours.substr(0, 200));
  }
}

void expect_same_effect(const std::string& before, const std::string& arguments) {
  const std::string first("1c\na\nb\0c\n\nd\n\0e", 14);
  EXPECT_EQ(sed_effect_of(cat(before, "tsed ", arguments), first, "1"),
            sed_effect_of(cat(before, "sed ", arguments), first, "1"))
      << before << arguments;
}

TEST(Sed, TheEndsOfScriptsAndArgumentsAgree) {
  for (const std::string script : {"s/1/a/\r\n", "s/1/a/g\r\ns/a/b/2\r\n",
                                   "p\r\n",      "1a x\r\n",
                                   "b x",        "t x\n",
                                   "s/1/x\\c/",  "s/1\\c/x/",
                                   "y/1/\\c/",   "y/1/x\\c/",
                                   "a x\\c",     "i x\\c\np",
                                   "a x\\c\\",   "a x\\ty\\",
                                   "i\\",        "i\\\n",
                                   "c\\\n",      "a\\\n\\\n",
                                   "a",          "i\n",
                                   "a\\\\",      "s\3031\303x\303",
                                   "séaébé",     "s\xA7§\xA7x\xA7"}) {
    const std::string word = posix_word(script);
    for (const std::string options : {"-f s", "-f s -e p", "--posix -f s"})
      expect_same_effect(cat("printf %s ", word, " > s; "), options + " g f");
    expect_same_effect("", cat("-e ", word, " -e p g"));
  }
}

TEST(Sed, TheMFlagSeesLinesThatEndInNul) {
  for (const std::string script :
       {"s/^/>/Mg", "s/$/</Mg", "s/$/</M2", "s/b.c/X/M", "s/b[^x]c/X/M", "/^c/Mp", "/b$/Ms//X/",
        "s/[a-e]/X/M4", "s/[a-e]/X/M3g", "s/[a-e]/X/M5g", "s/[a-e]/X/M9", "G;s/^$/X/Mg"})
    expect_same_effect("", cat("-z 'N;N;", script, "' f g"));
}

TEST(Sed, FollowSymlinksStopsAtAMissingFile) {
  for (const std::string rest :
       {"p g absent f", "-s p g absent f", "-i p g absent f", "-i p g/x f"})
    expect_same_effect("", "--follow-symlinks " + rest);
}

TEST(Sed, ScriptsAgree) { expect_agreement(cases(600), 6); }

// Lines are skipped, edited in blocks and shared among threads only in a large input.
TEST(Threads, SedScriptsAgreeOnLargeInputs) { expect_agreement(cases(600) / 12, 120'000); }

// Commands are filtered only in a long script, and only after enough input.
TEST(Sed, ScriptsWithHundredsOfPatternsAgree) {
  Random random;
  const auto word = [&] {
    return in_order({random.pick({"wó", "WÓ", "wo"}), cat(random.below(300))});
  };
  for (size_t n = cases(12); n > 0 && !HasFailure(); --n) {
    const bool only_substitutes = random.one_in(3);
    std::string script;
    for (int count = 0; count < 200; ++count) {
      const std::string pattern = in_order({"/", word(), random.pick({"", "\\b", " *w"}), "/"});
      script +=
          only_substitutes || !random.one_in(4)
              ? in_order({"s", pattern, word(), random.pick({"/", "/g", "&/2", "/I"})})
              : pattern + random.pick({"d", "Ih", "G", "x", "N", "{s/w/<&>/;y/1/2/}", "s//X/p",
                                       "!s//Y/", ",+1s/o/0/", "{p;s//Z/;t\n}", "y/3/4/;s//V/"});
      script += '\n';
    }
    std::string input;
    while (input.size() < 30'000)
      input += in_order({word(), random.pick({" ", " ", "\n", " and\n", "\nother\n"})});
    const Scratch scratch;
    scratch.write("script", script);
    const std::string locale = random.pick({"LC_ALL=C ", "LC_ALL=C.UTF-8 "});
    const Ran ours = scratch.sh(locale + "tsed -f script", input);
    EXPECT_EQ(ours.status, 0) << ours.err;
    EXPECT_TRUE(ours.out == scratch.sh(locale + "sed -f script", input).out) << locale << script;
  }
}

TEST(Sed, WhatExplainPrintsAgrees) {
  Random random;
  ScriptMaker maker(random, true);
  size_t explained = 0;
  size_t failures = 0;
  const size_t count = cases(600);
  for (size_t n = count; n > 0 && failures < 12; --n) {
    const std::string rest =
        in_order({maker.arguments(), random.pick({" f", " f", " f g", " -i f", " -i f g"})});
    const Ran ran = Scratch().sh(": > part; tsed --explain " + rest);
    if (ran.status != 0) {
      EXPECT_EQ(ran.status, 1) << rest;
      EXPECT_NE(ran.err.find("cannot translate"), std::string::npos) << rest << '\n' << ran.err;
      continue;
    }
    ++explained;
    const std::string first = maker.lines(8);
    const std::string second = maker.lines(4);
    const std::string ours = sed_effect_of(ran.out, first, second);
    const std::string theirs = sed_effect_of("LC_ALL=C.UTF-8 sed " + rest, first, second);
    if (ours == theirs) continue;
    ++failures;
    ADD_FAILURE() << printable(rest) << "\n  " << ran.out << "  f: " << quote(first)
                  << "\n  sed:  " << printable(theirs) << "\n  tstr: " << printable(ours);
  }
  EXPECT_GT(explained, count / 5);
}

}  // namespace
}  // namespace tstr::testing
