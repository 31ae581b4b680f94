// The static program has a part of ICU's data, and this one all of it. They must not differ.
#include <gtest/gtest.h>
#include <unicode/ucnv.h>
#include <unicode/ucol.h>

#include "support/chains.h"
#include "support/shell.h"

namespace tstr::testing {
namespace {

void expect_as_here(const Scratch& scratch, Words words, const std::string& input) {
  words.emplace_back("-no-warn");
  const std::string here = observe(job_of(words), input);
  words.insert(words.begin(), "tstr");
  const Ran ran = scratch.run(words, input);
  EXPECT_TRUE(here.starts_with(cat(ran.out, '[', ran.status, ']'))) << show(words) << ran.err;
}

/// Some characters of each script, one on a line.
std::string many_characters(char32_t step) {
  std::string text;
  for (char32_t code = U'0'; code < 0xD800; code += code < 0x250 ? 1 : step)
    text += utf8::encode(code) + '\n';
  return text;
}

TEST(IcuData, EveryConverterIsThere) {
  const Scratch scratch;
  EXPECT_GT(ucnv_countAvailable(), 200);
  for (int32_t index = 0; index < ucnv_countAvailable(); ++index)
    expect_as_here(scratch, {"trim", "-to", ucnv_getAvailableName(index)}, "a\n1\né\n");
}

TEST(IcuData, EveryCollationIsThere) {
  const Scratch scratch;
  Words tags{
      "de-u-co-phonebk", "de@collation=phonebook", "zh-TW", "zh-u-co-stroke", "sr-Latn", "no_NO"};
  for (int32_t index = 0; index < ucol_countAvailable(); ++index)
    tags.emplace_back(ucol_getAvailable(index));
  const std::string input = many_characters(61) + "ch\ncz\nae\naf\n";
  for (const std::string& tag : tags) expect_as_here(scratch, {"sort", "-locale", tag}, input);
}

TEST(IcuData, CaseFormsAndBreaksAreThere) {
  const Scratch scratch;
  const std::string input = many_characters(3) + "e\u0301👩\u200d🎨🇳🇴กำ ijsland ΟΔΟΣ\n";
  for (const Words& words : std::vector<Words>{{"normalize", "nfkd"},
                                               {"normalize", "nfc"},
                                               {"length", "-graphemes"},
                                               {"width"},
                                               {"toupper", "-locale", "el"},
                                               {"tolower", "-locale", "tr"},
                                               {"totitle", "-locale", "nl"}})
    expect_as_here(scratch, words, input);
}

}  // namespace
}  // namespace tstr::testing
