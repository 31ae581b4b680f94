// -confirm and the colors, in a pseudo-terminal.
#include <gtest/gtest.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>

#include "support/shell.h"

namespace tstr::testing {
namespace {

class Terminal : public ::testing::Test {
 protected:
  Terminal() {
    scratch_.write("f", "one cat\ntwo\ncat three\ncat\n");
    scratch_.write("g", "cat\n");
  }

  /// Types the next answer at each question. Returns what the screen was sent, less its returns.
  std::string screen_of(const std::string& script, const std::vector<std::string>& answers = {}) {
    const std::string command = "unset NO_COLOR; PATH=" + (kBinaryDir / "bin").string() +
                                ":$PATH; cd " + scratch_.path().string() + "; " + script;
    int terminal = -1;
    const pid_t child = forkpty(&terminal, nullptr, nullptr, nullptr);
    if (child == 0) {
      signal(SIGINT, SIG_DFL);
      _exit(execlp("sh", "sh", "-c", command.c_str(), nullptr));
    }
    std::string screen;
    std::array<char, 4096> bytes{};
    size_t asked = 0;
    for (ssize_t count = 0; (count = read(terminal, bytes.data(), bytes.size())) > 0;) {
      screen.append(bytes.data(), static_cast<size_t>(count));
      if (!screen.ends_with("[q]uit: ")) continue;
      const std::string answer = asked < answers.size() ? answers[asked] : "\x04";
      ++asked;
      EXPECT_GT(write(terminal, answer.data(), answer.size()), 0);
    }
    waitpid(child, nullptr, 0);
    close(terminal);
    EXPECT_EQ(asked, answers.size()) << screen;
    std::erase(screen, '\r');
    return screen;
  }

  std::string files() const { return scratch_.sh("ls -A; cat f g").out; }

  Scratch scratch_;
};

TEST_F(Terminal, AwkHintsAtCrlfAndAtCommasInQuotes) {
  scratch_.write("dos", "a b\r\n");
  scratch_.write("csv", "x,y\n\"a,b\",c\n");
  for (const auto& [arguments, hint] : std::vector<std::pair<std::string, std::string>>{
           {"'{print $NF}' dos dos", "RS="},
           {"'{print $2}' dos", "RS="},
           {"'/b$/' dos", "RS="},
           {"-F, '{print $2}' csv", "--csv"},
           {"'{print $1}' dos", ""},
           {"'{print $NF}' f", ""},
           {R"('{sub(/\r$/, ""); print $NF}' dos)", ""},
           {R"(-v RS='\r?\n' '{print $NF}' dos)", ""},
           {"--csv '{print $2}' csv dos", ""},
           {"-F, '{print $2}' f", ""},
           {"'{print $NF}' dos 2>&1 | cat", ""}}) {
    const std::string screen = screen_of("tawk " + arguments);
    EXPECT_EQ(screen.find("hint:") == std::string::npos, hint.empty()) << arguments;
    EXPECT_EQ(screen.find("hint:"), screen.rfind("hint:")) << arguments;
    EXPECT_NE(screen.find(hint), std::string::npos) << arguments;
  }
}

TEST_F(Terminal, EachChangeIsAskedFor) {
  const std::string screen =
      screen_of("tregsub cat dog -confirm f g", {"y\n", "what\n", "no\n", "Yes\n", "n\n"});
  EXPECT_TRUE(
      screen.starts_with("\n\x1B[35mf\x1B[m:\x1B[32m1\x1B[m\n\x1B[31m-one "
                         "\x1B[7mcat\x1B[27m\x1B[m\n\x1B[32m+one \x1B[7mdog"))
      << screen;
  EXPECT_EQ(files(), "f\ng\none dog\ntwo\ncat three\ndog\ncat\n");
}

TEST_F(Terminal, AllTakesTheRestOfTheTree) {
  screen_of("tregsub -all -multiline cat dog -confirm -recursive . < /dev/null", {"n\n", "a\n"});
  EXPECT_EQ(files(), "f\ng\none cat\ntwo\ndog three\ndog\ndog\n");
}

TEST_F(Terminal, QuitKeepsWhatWasAgreed) {
  screen_of("tregsub cat dog -confirm f g", {"y\n", "q\n"});
  EXPECT_EQ(files(), "f\ng\none dog\ntwo\ncat three\ncat\ncat\n");
}

TEST_F(Terminal, AnInterruptLeavesEachFileWhole) {
  screen_of("exec tregsub cat dog -confirm g f", {"y\n", "y\n", "\x03"});
  EXPECT_EQ(files(), "f\ng\none cat\ntwo\ncat three\ncat\ndog\n");
}

TEST_F(Terminal, TheEncodingAndLineEndsStay) {
  scratch_.write("g", std::string_view("\xFF\xFEz\0\r\0\n\0z\0", 10));
  screen_of("tregsub z y -confirm g", {"n\n", "y\n"});
  EXPECT_EQ(scratch_.read("g"), std::string_view("\xFF\xFEz\0\r\0\n\0y\0", 10));
}

TEST_F(Terminal, ALargeFileKeepsAllOfItsOtherLines) {
  const std::string numbers = scratch_.sh("seq 30000").out;
  scratch_.write("g", numbers + "cat\n" + numbers + "cat\n");
  screen_of("tregsub cat dog -confirm g", {"y\n", "n\n"});
  EXPECT_TRUE(scratch_.read("g") == numbers + "dog\n" + numbers + "cat\n");
}

TEST_F(Terminal, AQuestionShowsTabsButNoOtherControlCharacters) {
  scratch_.write("g", "\x07\tcat\n");
  const std::string screen = screen_of("tregsub cat dog -confirm -color never g", {"n\n"});
  EXPECT_NE(screen.find("\tdog"), std::string::npos) << screen;
  EXPECT_EQ(screen.find('\x07'), std::string::npos) << screen;
}

TEST_F(Terminal, ColorIsForATerminalUnlessItIsRefused) {
  EXPECT_EQ(screen_of("tregexp -r -n 'e c' ."),
            "\x1B[35mf\x1B[m:\x1B[32m1\x1B[m:on\x1B[1;31me c\x1B[mat\n");
  EXPECT_EQ(screen_of("NO_COLOR=1 tregexp two f; tregexp two f -color never; tregexp two f | cat"),
            "two\ntwo\ntwo\n");
  screen_of("tregexp two f -output g");
  EXPECT_EQ(scratch_.read("g"), "two\n");
}

TEST_F(Terminal, NoControlOfANameReachesIt) {
  scratch_.write("\x1B]0;x\x07\xC2\x9B", "rat\n");
  for (const std::string command : {"tregexp -r", "tregexp -r -l", "tstr append -r -where rat",
                                    "tstr append -r -check -where rat"}) {
    const std::string screen = screen_of(command + " rat . -color never");
    EXPECT_NE(screen.find("]0;x"), std::string::npos) << command;
    EXPECT_EQ(screen.find_first_of("\x1B\x07\x9B"), std::string::npos) << command;
  }
}

}  // namespace
}  // namespace tstr::testing
