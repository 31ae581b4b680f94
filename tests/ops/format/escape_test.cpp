#include "ops/format/escape.h"

#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/random.h"
#include "support/shell.h"
#include "support/tclsh.h"

namespace tstr::testing {
namespace {

std::vector<std::string> awkward_texts(bool with_invalid_bytes) {
  std::vector<std::string> pieces{"é",   "語",   "\u2028", "&amp;", "\\u0041", "%41",
                                  "{2}", "***=", "(?i)",   "if",    "a=b"};
  for (char c = 1; c < 127; ++c) pieces.emplace_back(1, c);
  if (with_invalid_bytes) pieces.insert(pieces.end(), {"\xFF", "\xC3", "😀"});
  Random random;
  std::vector<std::string> texts(cases(400));
  for (std::string& text : texts) text = random.text(pieces, 8);
  return texts;
}

TEST(Escape, UnescapeUndoesEveryStyle) {
  Random random;
  std::vector<std::string> texts = awkward_texts(true);
  for (int i = 0; i < 200; ++i) texts.push_back(random.bytes(12));
  for (const std::string_view view : ops::style_names()) {
    const std::string style(view);
    for (const std::string& text : texts) {
      const bool is_impossible = style == "shell" && text.find('\0') != std::string::npos;
      ASSERT_EQ(result_for({"escape", style, "then", "unescape", style}, text),
                is_impossible ? "ERROR" : text)
          << style;
    }
  }
}

TEST(Escape, AShellReadsTheWordBack) {
  std::string script = "printf '%s\\0'";
  std::string expected;
  for (const std::string& text : awkward_texts(true)) {
    script += " " + result_for({"escape", "shell"}, text);
    expected += text + '\0';
  }
  const Scratch scratch;
  for (const char* const shell : {"sh", "bash"})
    EXPECT_EQ(scratch.run({shell}, script).out, expected) << shell;
}

TEST(Escape, TclReadsTheWordBack) {
  const std::vector<std::string> texts = awkward_texts(false);
  std::vector<Words> commands(texts.size());
  for (size_t i = 0; i < texts.size(); ++i)
    commands[i] = {"eval", "string cat " + result_for({"escape", "tcl"}, texts[i])};
  EXPECT_EQ(ask_tclsh(commands), texts);
}

TEST(Escape, PythonReadsJsonUrlsAndHtmlBack) {
  const std::vector<std::string> texts = awkward_texts(false);
  const Scratch scratch;
  for (const auto& [style, decoder] :
       std::vector<std::pair<std::string, std::string>>{{"json", "json.loads('\"' + t + '\"')"},
                                                        {"url", "urllib.parse.unquote(t)"},
                                                        {"form", "urllib.parse.unquote_plus(t)"},
                                                        {"html", "html.unescape(t)"}}) {
    std::string input;
    for (const std::string& text : texts)
      input += to_hex(result_for({"escape", style}, text)) + '\n';
    const std::string program =
        "import html, json, sys, urllib.parse\nfor line in sys.stdin:\n"
        " t = bytes.fromhex(line).decode(); print(" +
        decoder + ".encode().hex())";
    EXPECT_EQ(from_hex_lines(scratch.run({"python3", "-c", program}, input).out), texts) << style;
  }
}

TEST(Escape, HtmlReferencesAreReadAsPythonReadsThem) {
  const Scratch scratch;
  const Ran ran = scratch.sh(R"sh(python3 -c '
import html, html.entities
numbers = [0, 65, *range(128, 161), 0xD800, 0x1F600, 0x110000, 10**30]
text = " ".join(["&" + name for name in html.entities.html5 if name.endswith(";")] +
                [f"&#{n}; &#x{n:x};" for n in numbers])
open("escaped", "w").write(text)
open("plain", "w").write(html.unescape(text))'
    tstr unescape html -whole escaped | cmp - plain)sh");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_EQ(result_for({"unescape", "html"}, "it&#146;s &#0;"), "it’s \uFFFD");
}

TEST(Escape, APatternMatchesJustItsTextWithoutWarnings) {
  for (const std::string& text : awkward_texts(true)) {
    const std::string pattern = result_for({"escape", "regex"}, text);
    const std::string glob = result_for({"escape", "glob"}, text);
    const Words whole{"regexp", "-bool", "-whole", "--", "^" + pattern + "$"};
    ASSERT_EQ(result_for(whole, text), "1") << printable(text);
    ASSERT_EQ(result_for(whole, text + "x"), "0");
    ASSERT_EQ(result_for({"match", "-bool", "--", glob}, text), "1") << printable(text);
    ASSERT_EQ(result_for({"match", "-bool", "--", glob}, "x" + text), "0");
    ASSERT_TRUE(warnings_for(whole).empty()) << pattern;
  }
}

TEST(Escape, MalformedInputIsRefused) {
  for (const auto& [style, text] :
       std::vector<std::pair<std::string, std::string>>{{"url", "%4"},
                                                        {"url", "%+1"},
                                                        {"form", "%zz"},
                                                        {"json", "\\"},
                                                        {"json", "\\x"},
                                                        {"json", "\\u12"},
                                                        {"json", "\\ud83d"},
                                                        {"html", "&nope;"},
                                                        {"html", "&#x;"},
                                                        {"html", "&#1a;"},
                                                        {"html", "&#12"},
                                                        {"shell", "'a"},
                                                        {"shell", "a b"},
                                                        {"shell", "\"$x\""},
                                                        {"regex", "\\d"},
                                                        {"glob", "a\\"},
                                                        {"tcl", "\\u"}}) {
    EXPECT_EQ(result_for({"unescape", style}, text), "ERROR") << style << ' ' << text;
  }
}

}  // namespace
}  // namespace tstr::testing
