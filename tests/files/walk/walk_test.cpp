#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "files/walk/path_patterns.h"
#include "support/random.h"
#include "support/shell.h"
#include "util/message.h"

namespace tstr::testing {
namespace {

constexpr std::string_view kOwnHome =
    "export HOME=$PWD/.home XDG_CONFIG_HOME= GIT_CONFIG_NOSYSTEM=1\n";

std::string ignore_lines(Random& random) {
  std::string text = random.pick({"", "", "", "\xEF\xBB\xBF"});
  for (size_t count = random.below(5); count > 0; --count) {
    text += random.pick({"", "", "", "!", "!", "/", "**/", "!/", "#", "\\#", "\\!"});
    for (size_t names = 1 + (random.one_in(2) ? random.below(3) : 0); names > 0; --names) {
      text += random.pick({"a",    "b",    "c",       "*",   "**",  "*.o",   "a*",          "?",
                           "[ab]", "[!a]", "[a-c].o", "*b*", "a b", "c\\ ",  "[[:upper:]]", "é",
                           "??",   "[]a]", "[a",      "\\a", "-x",  "[a-]x", "*.*"});
      if (names > 1) text += '/';
    }
    text += random.pick({"", "", "", "/", "  "});
    text += random.pick({"\n", "\n", "\r\n"});
  }
  return text;
}

void grow_tree(const Scratch& scratch, const std::string& prefix, int depth, Random& random) {
  std::filesystem::create_directories(scratch.path(prefix));
  if (depth == 0 || random.one_in(2)) scratch.write(prefix + ".gitignore", ignore_lines(random));
  for (const std::string name : {"a", "b", "c", "ab", "a.o", "b.o", "a b", "c ", "A", "é", "-x",
                                 "#a", "!b", "n\nl", "\xFF"}) {
    if (depth < 3 && name.size() == 1 && name < "d" && random.one_in(2)) {
      grow_tree(scratch, prefix + name + '/', depth + 1, random);
    } else if (random.one_in(2)) {
      scratch.write(prefix + name, "x\n");
    }
  }
}

std::vector<std::string> names_in(const std::string& listing) {
  std::vector<std::string> names;
  std::istringstream text(listing);
  for (std::string name; std::getline(text, name, '\0');) {
    if (!name.starts_with('.') && name.find("/.") == std::string::npos) names.push_back(name);
  }
  return names;
}

TEST(Walk, FindsWhatGitLists) {
  Random random;
  size_t found = 0;
  for (size_t n = cases(120); n > 0; --n) {
    const Scratch scratch;
    grow_tree(scratch, "", 0, random);
    scratch.sh(cat(kOwnHome, "git init -q; mkdir -p .git/info .home/.config/git"));
    scratch.write(".git/info/exclude", ignore_lines(random));
    scratch.write(".home/.config/git/ignore", ignore_lines(random));
    scratch.write(".home/my rules", ignore_lines(random));
    if (random.one_in(3))
      scratch.write(".home/.gitconfig", "[Core]\n\texcludesFile = \"~/my rules\" ; mine\n");
    if (random.one_in(3)) scratch.sh(cat(kOwnHome, "git config core.ignoreCase true"));
    // A directory that is named is walked even if it is ignored.
    const std::string start =
        cat(kOwnHome,
            random.one_in(2) ? "" : "if [ -d a ] && ! git check-ignore -q a; then cd a; fi\n");
    std::vector<std::string> listed =
        names_in(scratch.sh(start + "git ls-files -zco --exclude-standard").out);
    std::sort(listed.begin(), listed.end(), std::less<std::filesystem::path>());
    const Ran ran = scratch.sh(start + "tregexp -r -l -null x .");
    ASSERT_EQ(names_in(ran.out), listed) << scratch
                                                .sh("find . -name .gitignore -o -name exclude -o "
                                                    "-path '*.home*' -type f | xargs -d '\\n' head")
                                                .out;
    EXPECT_EQ(ran.err, "");
    found += listed.size();
  }
  EXPECT_GT(found, cases(120) * 3);
}

TEST(Walk, ReadsGitsConfigurationAsGitDoes) {
  const std::string set_up = cat(kOwnHome, R"(mkdir -p .home/Work/r/Debug
      printf '[core]\nignoreCase\n' > .home/more
      include_if() { git config --global "includeIf.$1.path" more; }
      cd .home/Work/r; git init -q -b topic/one; echo debug/ > .gitignore; echo x > Debug/f
      )");
  for (const auto& [configure, is_ignored] : std::vector<std::pair<std::string, bool>>{
           {"true", false},
           {"git config core.ignoreCase true", true},
           {"git config --global core.ignoreCase on; git config core.ignoreCase 0", false},
           {"git config include.path '~/more'", true},
           {R"(printf '[core] ignoreCase = "y"\\\nes # note\n' >> .git/config)", true},
           {"git config core.sub.ignoreCase true", false},
           {"include_if 'gitdir:~/Work/'", true},
           {"include_if 'gitdir:~/work/'", false},
           {"include_if 'gitdir/i:~/work/'", true},
           {"include_if gitdir:./Work/r/.git", true},
           {"include_if gitdir:Work/", true},
           {"include_if gitdir:Work", false},
           {"include_if onbranch:topic/", true},
           {"include_if onbranch:one", false},
           {"cp ~/more .git/config.worktree", false},
           {"cp ~/more .git/config.worktree; git config extensions.worktreeConfig true", true},
           {"export GIT_CONFIG_SYSTEM=~/more", false},
           {"export GIT_CONFIG_SYSTEM=$HOME/more GIT_CONFIG_NOSYSTEM=0", true},
           {"export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.ignoreCase GIT_CONFIG_VALUE_0=1",
            true}}) {
    const Ran ran = Scratch().sh(
        cat(set_up, configure, "\ngit ls-files -o --exclude-standard Debug; tregexp -r -l x ."));
    EXPECT_EQ(ran.out + ran.err, is_ignored ? "" : "Debug/f\nDebug/f\n") << configure;
  }
}

TEST(Walk, ManyStarsTakeNoTime) {
  PathPatterns patterns;
  std::string stars;
  for (int i = 0; i < 50; ++i) stars += "**/*a*a*a*a*a*a*a*a*a*/";
  ASSERT_TRUE(patterns.add(stars + "b/*"));
  const std::string name(200, 'a');
  EXPECT_FALSE(patterns.last_match(std::vector<std::string_view>(200, name), false));
}

// Some files are large enough to be written ahead of their batch, and some lack a last line end.
TEST(Threads, ATreeComesOutTheSameOnAny) {
  const Scratch scratch;
  Random random;
  for (int number = 0; number < 400; ++number) {
    std::filesystem::create_directories(scratch.path(cat("t/", number % 7)));
    std::string text =
        random.text({"a", "b", " ", "\n", "\r\n", "é"}, number % 97 == 0 ? 600'000 : 60);
    if (random.one_in(30)) text += "\xFF";
    scratch.write(cat("t/", number % 7, '/', number), text);
  }
  for (const std::string command :
       {"tregexp -n a", "tregexp -c b", "tregexp -l '^b '", "tregsub -all a X",
        "tregsub -check aaa X", "tstr length", "tstr format %d -where '^bab a$' -output -"}) {
    const std::string alone = scratch.sh(command + " -r t -jobs 1 2>&1; echo $?").out;
    EXPECT_TRUE(scratch.sh(command + " -r t -jobs 5 2>&1; echo $?").out == alone) << command;
  }
  const std::string files = "$(find t -type f | LC_ALL=C sort)";
  EXPECT_TRUE(scratch.sh("tregexp -n a -r t").out == scratch.sh("tregexp -H -n a " + files).out);
  const Ran ran =
      scratch.sh("cp -r t old; tregsub -all ab X -recursive t > d; for f in " + files +
                 "; do LC_ALL=C sed s/ab/X/g $f; done > meant; tregsub -all ab X -recursive t -i "
                 "-jobs 5; cat " +
                 files + " | cmp - meant && ! tregexp -q -r ab t && tregexp -q -r ab old");
  EXPECT_EQ(ran.status, 0) << ran.out;
}

}  // namespace
}  // namespace tstr::testing
