#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

TEST(Encodings, ACodePageIsWindowssAsPythonReadsIt) {
  const Scratch scratch;
  for (const int page :
       {437, 737, 775, 850, 852,  855,  857,  858,  860,  861,  862,  863,  864,  865, 866,
        869, 874, 936, 949, 1125, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258}) {
    const Ran ran = scratch.run({"sh", "-c", R"sh(python3 -c '
import sys
page = sys.argv[1]
codes = [bytes([a]) for a in range(256)] + [bytes([a, b]) for a in range(129, 255) for b in range(64, 255, 9)]
known = b"".join(c for c in codes if c.decode(page, "ignore").encode(page) == c and len(c.decode(page)) == 1)
open("bytes", "wb").write(known)
open("text", "wb").write(known.decode(page).encode())' "$1" &&
      tstr map '' -raw -whole -encoding "$1" bytes | cmp - text &&
      tstr map '' -raw -whole -to "$1" text | cmp - bytes)sh",
                                 "sh", cat("cp", page)});
    EXPECT_EQ(ran.status, 0) << page << ran.out << ran.err;
  }
}

TEST(Encodings, TheEastAsianPagesAreWindowssAndKeepControlBytes) {
  const auto decoded = [](const std::string& name, std::string_view bytes) {
    return observe(job_of({"map", "", "-encoding", name}), bytes);
  };
  EXPECT_EQ(decoded("cp949", "\x8C\x63\\"), "똠\\[0]");
  EXPECT_EQ(decoded("CP-950", "\xA3\xE1"), "€[0]");
  for (const char* const name : {"cp932", "shift_jis", "cp950", "ibm850"}) {
    EXPECT_EQ(decoded(name, "\x1A\x1C\x7F"), "\x1A\x1C\x7F[0]") << name;
    EXPECT_EQ(observe(job_of({"map", "", "-to", name}), "\x1A\x1C\x7F"), "\x1A\x1C\x7F[0]") << name;
  }
}

TEST(Encodings, JapaneseAndLatin10AgreeWithIconv) {
  const std::string japanese = "9〜5 ‖ − ¢ £ ¬ 日本語\n";
  for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
           {"shift_jis", japanese},
           {"SJIS", japanese},
           {"euc-jp", japanese},
           {"iso-2022-jp", "9〜5\n"},
           {"cp932", "9～5 ∥ － ￠ ①\n"},
           {"iso-8859-16", "Știință, țară € Łódź ¶ ÿ\n"}}) {
    const Scratch scratch;
    scratch.write("text", text);
    const Ran ran = scratch.sh(cat("e=", name, R"(; iconv -f utf-8 -t $e text > bytes &&
        tstr map '' -to $e text | cmp - bytes && tstr map '' -encoding $e bytes | cmp - text)"));
    EXPECT_EQ(ran.status, 0) << name << ran.out << ran.err;
  }
  const Ran ran = Scratch().sh(R"(python3 -c 'open("bytes", "wb").write(bytes(range(32, 256)))'
      iconv -f iso-8859-16 -t utf-8 bytes > text; tstr map '' -encoding latin10 bytes | cmp - text)");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_NE(observe(job_of({"map", "", "-to", "iso-8859-16"}), "¡").find("cannot encode \"¡\""),
            std::string::npos);
}

TEST(Encodings, ShiftJisStillTakesWindowsText) {
  EXPECT_EQ(observe(job_of({"map", "", "-to", "shift_jis"}), "～①\\¥"), "\x81\x60\x87\x40\\\\[0]");
  const Scratch scratch;
  scratch.write("f", "a\x81\x60\x87\x40\x81\xCA\\~\n");
  EXPECT_EQ(scratch.sh("tregsub a b -encoding shift_jis -i f").err, "");
  EXPECT_EQ(scratch.read("f"), "b\x81\x60\x87\x40\x81\xCA\\~\n");
}

TEST(Encodings, ACharacterThatOnlyIbmsPageHasIsRefusedByItsName) {
  EXPECT_NE(observe(job_of({"map", "", "-to", "cp1125"}), "÷").find("cannot encode \"÷\""),
            std::string::npos);
}

}  // namespace
}  // namespace tstr::testing
