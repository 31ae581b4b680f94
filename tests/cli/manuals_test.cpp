#include <gtest/gtest.h>

#include "support/shell.h"

namespace tstr::testing {
namespace {

TEST(Manuals, AreUpToDate) {
  const Scratch scratch;
  ASSERT_EQ(scratch.run({kBinaryDir / "tstr-manuals", kSourceDir, "."}).status, 0);
  for (const char* const directory : {"man", "completions"}) {
    const Ran ran = scratch.run({"diff", "-r", kSourceDir / directory, directory});
    EXPECT_EQ(ran.status, 0) << "./dev manuals renews them\n" << ran.out;
  }
}

/// Each script prints what its shell offers at the end of the line in $1, sorted, on one line.
const std::string kBash = R"sh(
  source "$SOURCE_DIR/completions/tstr.bash"
  read -ra COMP_WORDS <<< "$1"
  [[ $1 == *' ' ]] && COMP_WORDS+=('')
  COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
  _tstr "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}"
  echo $(printf '%s\n' "${COMPREPLY[@]}" | sort))sh";

const std::string kFish = R"sh(
  source $SOURCE_DIR/completions/tstr.fish
  set typed (string split ' ' -- $argv[1])[-1]
  echo (complete -C $argv[1] | string split -f1 \t | string match -- "$typed*" | sort))sh";

// zsh completes only in its line editor, so one is run on a pseudo-terminal.
const std::string kZsh = R"sh(
  zmodload zsh/zpty
  zpty shell zsh -f -i
  zpty -w shell 'fpath=($SOURCE_DIR/completions $fpath); autoload compinit; compinit -u -D
    compadd() { local -a found; [[ $* == *-[ODA]\ * ]] || builtin compadd -O found "$@"; print -rl -- $found >> ../offered; builtin compadd "$@" }
    finish() { zle complete-word; exit }; zle -N finish; bindkey "^T" finish; unsetopt autolist; print -n > ../offered; print READ$?Y'
  zpty -r shell text '*READ0Y*'
  zpty -w -n shell "$1"$'\C-t'
  while zpty -r shell text; do :; done
  print -r -- $(sort -u ../offered))sh";

TEST(Completions, WorkInEachShell) {
  const Scratch scratch;
  scratch.write("the.txt", "");
  for (const auto& [line, offered] : std::vector<std::pair<std::string, std::string>>{
           {"tstr tri", "trim trimleft trimright"},
           {"tstr trim -cha", "-chars"},
           {"tregsub -no", "-no-header -no-ignore -no-warn -nocase"},
           {"tstr is -strict al", "alnum alpha"},
           {"tstr escape s", "shell"},
           {"tstr stats m", "max mean median min"},
           {"tstr to m", "markdown"},
           {"tstr merge th", "the.txt"},
           {"tstr sort -w", "-whole"},
           {"tstr trim --w", "--where --whole"},
           {"tstr merge f -i", "-inplace"},
           {"tregsub --al", "--all"},
           {"tstr string trim --cha", "--chars"},
           {"tstr toupper -eol cr", "crlf"},
           {"tregsub a -x th", "the.txt then"},
           {"tstr trim the.txt th", "the.txt"},
           {"tstr map -table th", "the.txt"},
           {"tstr map -pair a b then tou", "toupper"},
           {"tstr append then then normalize nfk", "nfkc nfkd"},
           {"tsed -n --exp", "--explain --expression"},
           {"tsed p th", "the.txt"},
           {"tawk -F: --c", "--characters-as-bytes --csv"},
           {"tstr awk 1 th", "the.txt"},
           {"tarray s", "set size startsearch"},
           {"tstr array names -r", "-regexp"},
           {"tarray get -list th", "the.txt"}}) {
    EXPECT_EQ(scratch.run({"bash", "-c", kBash, "bash", line}).out, offered + '\n')
        << "bash: " << line;
    EXPECT_EQ(scratch.run({"fish", "--no-config", "-c", kFish, line}).out, offered + '\n')
        << "fish: " << line;
    EXPECT_EQ(scratch.run({"timeout", "60", "zsh", "-f", "-c", kZsh, "zsh", line}).out,
              offered + '\n')
        << "zsh: " << line;
  }
}

TEST(Completions, OfferAnOperationsOwnSwitchesFirst) {
  const std::string unsorted = kBash.substr(0, kBash.rfind("echo")) + "echo $COMPREPLY";
  EXPECT_EQ(Scratch().run({"bash", "-c", unsorted, "bash", "tstr sort -"}).out, "-numeric\n");
  const std::string first = kFish.substr(0, kFish.rfind("| sort")) + ")[1]";
  EXPECT_EQ(Scratch().run({"fish", "--no-config", "-c", first, "tstr sort -"}).out, "-numeric\n");
}

}  // namespace
}  // namespace tstr::testing
