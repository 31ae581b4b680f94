// Runs the `console` blocks of the transcripts and of the docs. Each block gets a fresh copy of the
// samples. A `$ ` line, which `> ` lines can continue, is followed by its output and error text. An
// expected line that ends in ` ...` only has to match up to there.
//
// Each command that fails adds `[N]`, its exit status, to the output at that point, even inside a
// pipeline, a loop or a subshell. The exceptions are status 141 (a closed pipe) and a command that
// is tested by `if`, `while` or `||`. Join commands with `;`, because `&&` would hide a failure.
#include <gtest/gtest.h>

#include "array_calls.h"
#include "command/operation_list.h"
#include "support/markdown.h"
#include "util/message.h"

namespace tstr::testing {
namespace {

void copy_samples(const Scratch& scratch) {
  std::filesystem::copy(kSourceDir / "tests/cli/samples", scratch.path());
}

/// Statuses go to descriptor 9, which the redirections in a command leave alone. The EXIT trap
/// keeps a shell from passing on a status that it has already printed. The alias does the same for
/// a loop in a pipeline, where bash does not run that trap.
constexpr std::string_view kReportFailures = R"(exec 2>&1 9>&1; set -o errtrace -o pipefail
report_failure() {
  trap "[ \$? != $1 ] || exit 0" EXIT
  local status
  for status in "${@:2}"; do ((status == 0 || status == 141)) || echo "[$status]" >&9; done
}
trap 'report_failure $? "${PIPESTATUS[@]}"' ERR
shopt -s expand_aliases; alias done=':; done'
)";

std::string output_of(const Scratch& scratch, const std::string& command) {
  const Ran ran = scratch.run({"bash", "-c", cat(kReportFailures, command)});
  return ran.out + (ran.status == 0 ? "" : cat('[', ran.status, "]\n"));
}

bool has_unquoted_and(std::string_view command) {
  char open_quote = 0;
  for (; !command.empty(); command.remove_prefix(1)) {
    if (open_quote == 0 && command.starts_with("&&")) return true;
    if (command[0] == open_quote) {
      open_quote = 0;
    } else if (open_quote == 0 && (command[0] == '\'' || command[0] == '"')) {
      open_quote = command[0];
    }
  }
  return false;
}

void check_block(const FencedBlock& block, const Scratch& scratch) {
  for (auto line = block.lines.begin(); line != block.lines.end();) {
    std::string command = line->substr(2);
    for (++line; line != block.lines.end() && line->starts_with("> "); ++line)
      command += '\n' + line->substr(2);
    EXPECT_FALSE(has_unquoted_and(command)) << block.place << ": use ; for && in " << command;
    std::string seen = output_of(scratch, command);
    std::string expected;
    for (; line != block.lines.end() && !line->starts_with("$ "); ++line) {
      const size_t kept = expected.size() + line->size() - 4;
      if (line->ends_with(" ...") && kept < seen.size())
        seen.replace(kept, seen.find('\n', kept) - kept, " ...");
      expected += *line + '\n';
    }
    EXPECT_EQ(seen, expected) << block.place << ": " << command;
  }
}

void check_block(const FencedBlock& block) {
  const Scratch scratch;
  copy_samples(scratch);
  check_block(block, scratch);
}

std::vector<std::string> transcripts() {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(kSourceDir / "tests")) {
    if (entry.path().extension() == ".md" && entry.path().parent_path().filename() != "samples")
      paths.push_back(entry.path().lexically_relative(kSourceDir));
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

class Transcript : public ::testing::TestWithParam<std::string> {};

TEST_P(Transcript, RunsAsWritten) {
  size_t checked = 0;
  for (const FencedBlock& block : fenced_blocks(GetParam())) {
    if (block.language != "console") continue;
    check_block(block);
    ++checked;
  }
  EXPECT_GT(checked, 0U);
}

INSTANTIATE_TEST_SUITE_P(Docs, Transcript,
                         ::testing::Values("README.md", "docs/cookbook.md",
                                           "docs/tcl-differences.md", "docs/array-format.md"));
INSTANTIATE_TEST_SUITE_P(Cli, Transcript, ::testing::ValuesIn(transcripts()));

/// The guide has one running example, so its blocks share a directory, which starts empty.
TEST(Guide, RunsFromStartToEnd) {
  const Scratch scratch;
  size_t checked = 0;
  for (const FencedBlock& block : fenced_blocks("docs/guide.md")) {
    if (block.language == "sh") {
      ASSERT_EQ(scratch.sh(block.text()).status, 0) << block.place;
    } else if (block.language == "make") {
      scratch.write("Makefile", block.text());
    } else {
      check_block(block, scratch);
      ++checked;
    }
  }
  EXPECT_GT(checked, 0U);
}

TEST(Manuals, EveryPageHasExamplesThatRunAsWritten) {
  const std::string templates = "cli/manual/templates/man/";
  for (const auto& entry : std::filesystem::directory_iterator(kSourceDir / templates)) {
    const std::filesystem::path name = entry.path().filename();
    const std::string page = read_file(kSourceDir / "man" / name.stem());
    EXPECT_NE(page.find("\n.EX\n", page.find("\n.SH EXAMPLES\n")), std::string::npos) << name;
    for (const FencedBlock& block : fenced_blocks(templates + name.string(), ".EX", ".EE"))
      check_block(block);
  }
}

TEST(Transcripts, EachFailureIsReportedOnceWhereItHappens) {
  for (const auto& [command, output] : std::vector<std::pair<std::string, std::string>>{
           {"echo a; false; echo b", "a\n[1]\nb\n"},
           {"echo a; false", "a\n[1]\n"},
           {"false; exit 3", "[1]\n[3]\n"},
           {"sh -c 'exit 2' | false | cat; echo a", "[2]\n[1]\na\n"},
           {"for n in 2 0 3; do sh -c \"exit $n\"; done &> /dev/null | cat", "[2]\n[3]\n"},
           {"(false; echo a; false); echo b", "[1]\na\n[1]\nb\n"},
           {"a=$(false); echo \"$(false)b\"", "[1]\n[1]\nb\n"},
           {"f() { false; echo a; }; f", "[1]\na\n"},
           {"yes | head -1", "y\n"},
           {"false || echo a", "a\n"}})
    EXPECT_EQ(output_of(Scratch(), command), output) << command;
  EXPECT_TRUE(has_unquoted_and("echo \"'\" && true"));
  EXPECT_FALSE(has_unquoted_and("echo 'a && b'"));
}

/// Its output, and the files that it leaves.
std::string effect_of(const std::string& command, const std::string& makefile,
                      const std::string& more_lines = "") {
  const Scratch scratch;
  copy_samples(scratch);
  for (const std::string& name : scratch.names()) {
    if (name != "words.tsv") scratch.write(name, scratch.read(name) + more_lines);
  }
  scratch.write("Makefile", makefile);
  const Ran ran = scratch.run({"bash", "-o", "pipefail", "-c", command});
  EXPECT_EQ(ran.status, 0) << command;
  EXPECT_EQ(ran.err, "") << command;
  std::string effect = ran.out;
  for (const std::string& name : scratch.names())
    effect += cat("\n== ", name, '\n', scratch.read(name));
  return effect;
}

TEST(Cookbook, EachJobComesOutTheSameBothWays) {
  size_t jobs = 0;
  const auto compare = [&](const std::string& theirs, const std::string& ours,
                           const std::string& makefile) {
    const std::string effect = effect_of(ours, makefile);
    EXPECT_EQ(effect, effect_of(theirs, makefile)) << ours << makefile;
    EXPECT_NE(effect, effect_of("true", makefile)) << ours << makefile;
    // An empty line, one that has no separator of any kind, and one with tabs and quotes.
    const std::string awkward = "\nword\n\tit's\"a\"\t\n";
    EXPECT_EQ(effect_of(ours, makefile, awkward), effect_of(theirs, makefile, awkward)) << ours;
    ++jobs;
  };
  for (const FencedBlock& block : fenced_blocks("docs/cookbook.md")) {
    if (block.language == "make") {
      compare("make -s -j8 old", "make -s -j8 new", block.text());
    } else if (block.language == "sh") {
      // A comment, the two ways, and a blank line.
      ASSERT_EQ(block.lines.size() % 4, 3U) << block.place;
      for (size_t i = 0; i < block.lines.size(); i += 4)
        compare(block.lines[i + 1], block.lines[i + 2], "");
    }
  }
  EXPECT_GE(jobs, 50U);
}

TEST(Cookbook, TheSshdRecipeSetsOnlyTheGlobalValue) {
  const std::string book = read_file(kSourceDir / "docs/cookbook.md");
  const size_t start = book.find("tstr ensure 'X11Forwarding yes'");
  const std::string recipe = book.substr(start, book.find('\n', start) - start);
  const std::string global = "X11Forwarding yes\n";
  const std::string block = "  match User bob\nX11Forwarding no\nMatch all\n";
  for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
           {"X y\n" + block, cat("X y\n", global, block)},
           {"#X11Forwarding no\n" + block, global + block},
           {block, global + block},
           {"X y\n", "X y\n" + global},
           {"", global}}) {
    const Scratch scratch;
    scratch.write("sshd_config", before);
    EXPECT_EQ(scratch.sh(cat(recipe, ';', recipe)).err, "");
    EXPECT_EQ(scratch.read("sshd_config"), after);
  }
}

void check_examples(const Usage& usage, const std::string& help_command) {
  EXPECT_FALSE(usage.examples.empty()) << usage.name;
  for (const Example& example : usage.examples) {
    const Scratch scratch;
    const Ran ran = scratch.sh(std::string(example.command));
    EXPECT_EQ(ran.out + ran.err, example.output) << example.command;
    EXPECT_EQ(ran.status, 0) << example.command;
    EXPECT_NE(
        scratch.sh(help_command).out.find(example.command.substr(0, example.command.find('\n'))),
        std::string::npos);
  }
}

TEST(Help, TheBriefOneNamesEveryOperationInOneScreen) {
  const std::string brief = Scratch().sh("tstr -h | tr '\\n' ' '").out;
  for (const Task& task : tasks()) {
    EXPECT_NE(brief.find(task.title), std::string::npos);
    for (const Declaration& operation : task.operations)
      EXPECT_NE(brief.find(cat(' ', operation.usage.name, ' ')), std::string::npos);
  }
  EXPECT_LE(std::stoi(Scratch().sh("tstr -h | wc -l").out), 60);
}

TEST(Help, EveryExampleIsShownAndTrue) {
  for (const Task& task : tasks()) {
    for (const Declaration& operation : task.operations)
      check_examples(operation.usage, cat("tstr ", operation.usage.name, " -help"));
  }
  for (const cli::ArrayCall& call : cli::array_calls())
    check_examples(call.usage, cat("tarray help ", call.usage.name));
}

}  // namespace
}  // namespace tstr::testing
