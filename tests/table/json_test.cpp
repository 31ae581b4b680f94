#include <gtest/gtest.h>

#include "support/chains.h"
#include "support/dribble.h"
#include "table/json/members.h"
#include "table/json/validator.h"

namespace tstr::testing {
namespace {

std::string random_json(Random& random) {
  const bool is_array = random.one_in(3);
  std::string text = is_array ? "[" : "";
  for (size_t left = random.below(8); left > 0; --left) {
    text += random.pick({R"({"n":1})", R"( {"n":"}{\""})", "{\n\"n\":\n{}\n}",
                         R"({"m":[{},{}],"n":2})", "{\"n\":\"é\"}"});
    text += is_array && left > 1 ? random.pick({",", ",\n", " ,\r\n "})
                                 : random.pick({"\n", "\n", "\r\n", "", " \n\n"});
  }
  text += is_array ? random.pick({"]", "]\n\n"}) : "";
  if (!text.empty() && random.one_in(2)) {
    const size_t at = random.below(text.size());
    text.replace(at, 1, random.pick({"", "}", "{", "\"", "\n", "x", "]", ","}));
  }
  return text;
}

TEST(Json, TheSizeOfAReadCannotBeTold) {
  Random random;
  const std::vector<Words> chains{{"field", "n"},
                                  {"lines", "1..end", "-n"},
                                  {"calc", "NR", "-as", "k"},
                                  {"calc", "1", "-as", "k", "-lines", "end"},
                                  {"tally", "-field", "n"},
                                  {"field", "n", "-skip-invalid"}};
  for (size_t n = cases(3000); n > 0; --n) {
    const std::string text = random_json(random);
    Words words = chains[random.below(chains.size())];
    words.emplace_back("-json");
    const Job job = job_of(words);
    Dribble dribble(text, random);
    ASSERT_EQ(observe(job, dribble), observe(job, text)) << show(words) << printable(text);
  }
}

std::string random_value(Random& random, size_t depth) {
  const size_t kind = depth == 0 ? 0 : depth > 3 ? 3 : random.below(5);
  if (kind > 2)
    return std::string(random.pick(
        {"1", "-2.5e3", "null", R"("a")", R"("\"")", R"("\\")", R"("")", R"("{\"a\":1}")"}));
  const bool is_array = kind == 2;
  std::string text = is_array ? "[" : "{";
  for (size_t left = random.below(5); left > 0; --left) {
    if (!is_array) {
      const std::string key =
          random.one_in(40) ? R"(\u0061)" : random.pick({"a", "b", "a.b", "0", ""});
      text += cat('"', key, '"', random.pick({":", " : "}));
    }
    text += random_value(random, depth + 1) + (left > 1 ? ", " : "");
  }
  return text + (is_array ? "]" : " }");
}

TEST(Json, TheKeyIndexFindsWhatASearchOfTheTextFinds) {
  Random random;
  json::Validator validator;
  size_t found_in_index = 0;
  for (size_t n = cases(3000); n > 0; --n) {
    const std::string record = random_value(random, 0);
    validator.reset(record);
    ASSERT_EQ(validator.check_object(0, record.size()).verdict, json::Verdict::kValid) << record;
    validator.keys().attach_to(record);
    json::PathFinder plain;
    json::PathFinder indexed;
    plain.take(record);
    indexed.take(record, &validator.keys());
    for (const char* const path :
         {"a", "a.b", "a.b.a", "b.a.b", "a.0", "a.0.b", "0", "", "a.", ".a", "c"}) {
      const std::string_view expected = plain.find(path);
      const std::string_view value = indexed.find(path);
      ASSERT_TRUE(value.data() == expected.data() && value.size() == expected.size())
          << path << " in " << record;
      if (validator.keys().describes(record) && !validator.keys().find(path).value_or("").empty())
        ++found_in_index;
    }
  }
  EXPECT_GT(found_in_index, cases(3000) / 2);
}

TEST(Threads, JsonGivesTheSameResultOnAnyNumber) {
  Random random;
  std::string lines;
  std::string array = "[";
  for (size_t n = 0; n < 60'000; ++n) {
    const std::string record = cat(R"({"k":)", random.pick({"1", "\"1\"", "\"b\"", "null"}),
                                   R"(,"g":)", n / 7, R"(,"u":{"n":)", n, "}}");
    lines += record + '\n';
    array += cat(n == 0 ? "" : ",\n ", record);
  }
  for (const std::string& text : {lines, array + "]", cat(lines, "{\"k\":\n", lines)}) {
    for (Words words : std::vector<Words>{{"stats", "sum,first", "-field", "u.n", "-by", "g,k"},
                                          {"tally", "-field", "k"},
                                          {"calc", "x + 1", "-field", "u.n"},
                                          {"field", "u.n,none"}}) {
      words.insert(words.end(), {"-json", "-jobs", "1"});
      const std::string alone = observe(job_of(words), text);
      words.back() = "3";
      EXPECT_TRUE(observe(job_of(words), text) == alone) << show(words);
    }
  }
}

}  // namespace
}  // namespace tstr::testing
