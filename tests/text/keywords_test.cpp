#include "text/keywords.h"

#include <gtest/gtest.h>

#include "support/random.h"
#include "util/message.h"
#include "util/utf8.h"

namespace tstr {
namespace {

using testing::cases;
using testing::in_order;
using testing::Random;

const std::vector<std::string> kLetters{"a", "a", "b", "A", " ", "é", "É", "İ", "i", "\xA9"};

std::u32string folded_codes(std::string_view text, Folding folding) {
  std::u32string codes = utf8::decode_all(text);
  for (char32_t& code : codes) code = fold(code, folding);
  return codes;
}

/// Tries every key at every character.
std::string plain_hits(const std::vector<std::string>& keys, KeywordOptions options,
                       const std::string& subject) {
  const std::u32string text = folded_codes(subject, options.folding);
  std::vector<std::u32string> words(keys.size());
  for (size_t key = 0; key < keys.size(); ++key)
    words[key] = folded_codes(keys[key], options.folding);
  const auto is_word_at = [&](size_t at) {
    return options.whole_words && at < text.size() && is_word(text[at], options.word_class);
  };
  std::string hits;
  for (size_t at = 0, offset = 0; at < text.size();) {
    size_t best = keys.size();
    for (size_t key = 0; key < keys.size(); ++key) {
      if (text.compare(at, words[key].size(), words[key]) != 0 || is_word_at(at - 1) ||
          is_word_at(at + words[key].size()))
        continue;
      if (best == keys.size() || (options.longest && words[key].size() > words[best].size()))
        best = key;
    }
    const size_t length = best == keys.size() ? 1 : words[best].size();
    const size_t end = utf8::advance(subject, offset, length);
    if (best < keys.size()) hits += cat(offset, '-', end, ':', best, ' ');
    at += length;
    offset = end;
  }
  return hits;
}

TEST(Keywords, TheScanAndTheAutomatonAgreeWithTryingEveryKey) {
  Random random;
  for (size_t n = cases(1000); n > 0; --n) {
    std::vector<std::string> keys(1 + random.below(8));
    for (std::string& key : keys) key = in_order({random.pick(kLetters), random.text(kLetters, 3)});
    const KeywordOptions options{random.one_in(2) ? Folding::kUnicode : Folding::kNone,
                                 random.one_in(2), random.one_in(3)};
    const std::string subject = random.text(kLetters, random.one_in(100) ? 20'000 : 60);
    const std::string expected = plain_hits(keys, options, subject);
    for (const Keywords::Method method : {Keywords::Method::kScan, Keywords::Method::kAutomaton}) {
      std::string hits;
      Keywords(keys, options, method).for_each(subject, 0, [&](const Keywords::Hit& hit) {
        hits += cat(hit.begin, '-', hit.end, ':', hit.key, ' ');
        return true;
      });
      ASSERT_EQ(hits, expected) << printable(subject);
    }
  }
}

TEST(KeywordAutomaton, StatesWithoutRowsStepAsThoseWithThemDo) {
  Random random;
  for (size_t n = cases(200); n > 0; --n) {
    std::vector<std::string> keys(30);
    for (std::string& key : keys) key = "a" + random.text(kLetters, 6);
    const std::string text = random.text(kLetters, 600);
    std::vector<uint32_t> full(text.size());
    std::vector<uint32_t> compact(text.size());
    KeywordAutomaton(keys).run(text, full);
    KeywordAutomaton(keys, random.below(1000)).run(text, compact);
    ASSERT_EQ(compact, full);
  }
}

}  // namespace
}  // namespace tstr
