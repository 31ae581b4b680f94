// Read sizes, blocks, pieces and threads are ways of carrying out a run. None may show.
#include <gtest/gtest.h>

#include "support/generated_input.h"

namespace tstr::testing {
namespace {

class TricklingSource final : public Source {
 public:
  TricklingSource(std::string_view text, size_t most) : text_(text), most_(most) {}
  size_t read(std::span<char> into) override {
    return text_.read(into.first(std::min(into.size(), 1 + random_.below(most_))));
  }

 private:
  TextSource text_;
  size_t most_;
  Random random_;
};

/// With its operation reduced to its plain form, which takes one whole record.
StepSpec without_fast_paths(StepSpec step) {
  for (Test& condition : step.conditions) condition.find_lines = {};
  Operation* const operation = std::get_if<Operation>(&step.action);
  if (auto* const edit = std::get_if<Edit>(operation))
    *edit = {.apply = edit->apply,
             .only = edit->only,
             .is_value = edit->is_value,
             .order = edit->order,
             .deferred_error = edit->deferred_error};
  if (auto* const test = std::get_if<Test>(operation)) test->find_lines = {};
  if (auto* const one_to_many = std::get_if<OneToMany>(operation)) one_to_many->find_lines = {};
  if (step.bind)
    step.bind = [bind = step.bind](Layout& layout) { return without_fast_paths(bind(layout)); };
  return step;
}

Job without_fast_paths(Job job) {
  for (StepSpec& step : job.steps) step = without_fast_paths(step);
  return job;
}

Words with_run_switch(Random& random, Words words) {
  const std::vector<Words> switches{{},
                                    {},
                                    {},
                                    {"-q"},
                                    {"-c"},
                                    {"-require"},
                                    {"-raw"},
                                    {"-whole"},
                                    {"-eol", "crlf"},
                                    {"-max-record", "12"},
                                    {"-to", "utf-16"},
                                    {"-to", "latin1"},
                                    {"-q", "-require"}};
  const Words& chosen = switches[random.below(switches.size())];
  const auto adds_lines = [](const std::string& word) { return word == "put" || word == "ensure"; };
  if (chosen == Words{"-whole"} && std::any_of(words.begin(), words.end(), adds_lines))
    return words;
  words.insert(words.end(), chosen.begin(), chosen.end());
  return words;
}

TEST(Invariance, FastPathsEqualThePlainOnes) {
  Random random;
  for (size_t n = cases(2500); n > 0; --n) {
    const Words words = with_run_switch(random, generated_chain(random, false));
    const std::string input = generated_lines(random, 60);
    const Job job = job_of(words);
    if (job.takes_pieces() && job.input.max_record < 100) continue;
    ASSERT_EQ(observe(job, input), observe(without_fast_paths(job), input))
        << show(words) << printable(input);
  }
}

TEST(Invariance, TheSplitOfTheInputIntoReadsDoesNotMatter) {
  Random random;
  for (size_t n = cases(2500); n > 0; --n) {
    const Words words = with_run_switch(random, generated_chain(random, false));
    std::string input = generated_lines(random, 30);
    if (random.one_in(3)) {
      const std::string encoded =
          observe(job_of({"map", "", "-to", random.pick({"utf-16", "utf-32"})}), input);
      input = encoded.substr(0, encoded.rfind('[') - random.below(2));
    } else if (random.one_in(4)) {
      input.insert(0, "\uFEFF");
    }
    const Job job = job_of(words);
    TricklingSource trickle(input, 1 + random.below(9));
    ASSERT_EQ(observe(job, trickle), observe(job, input)) << show(words) << printable(input);
  }
}

TEST(Invariance, ALongLineInPiecesEqualsItWhole) {
  Random random;
  for (const Words& words : std::vector<Words>{{"map", "ab X ba Y é {} 😀 smile"},
                                               {"map", "-nocase", "-words", "ab X i Y é E"},
                                               {"map", "-whole", "{a b} -"},
                                               {"regsub", "-all", "aba", "<&>"},
                                               {"regsub", "-nth", "30000", "ab", "N"},
                                               {"regsub", "-all", "-nocase", "éa", "", "then",
                                                "map", "-longest", "a 1 aab 2", "-eol", "crlf"}}) {
    std::string input = "first\r\n";
    for (const char* const ending : {"\r\nshort\n", "\xFF\n", ""}) {
      const size_t size = input.size() + 600'000;
      while (input.size() < size)
        input += random.text({"a", "a", "b", " ", "É", "é", "İ", "😀"}, 1000);
      input += ending;
    }
    const Job job = job_of(words);
    ASSERT_TRUE(job.takes_pieces());
    TricklingSource trickle(input, 100'000);
    ASSERT_TRUE(observe(job, trickle) == observe(without_fast_paths(job), input)) << show(words);
  }
}

TEST(Threads, OutputWarningsAndErrorsDoNotDependOnThem) {
  Random random;
  for (size_t n = cases(30); n > 0; --n) {
    const Words words = with_run_switch(random, generated_chain(random, true));
    const std::string stretch =
        random.text({"a", "b", "ab ", "é", "1 ", "\n", "\r\n"}, 5000) + "\n";
    std::string input;
    while (input.size() < 700'000) input += stretch;
    for (int i = 0; i < 3; ++i)
      input +=
          random.pick({"\xFF\n", "111x\n", std::string(300'000, 'a')}) + input.substr(0, 150'000);
    Job job = job_of(words);
    job.threads = 1;
    const std::string alone = observe(job, input);
    job.threads = 2 + random.below(6);
    TricklingSource trickle(input, 40'000);
    ASSERT_TRUE(observe(job, trickle) == alone) << show(words);
  }
}

TEST(Invariance, ARawEditThatMatchesNothingIsTheIdentity) {
  Random random;
  for (size_t n = cases(500); n > 0; --n) {
    const std::string input =
        in_order({random.pick({"", "\xEF\xBB\xBF", "\xFF\xFE"}), random.bytes(2000)});
    for (const Words& words : std::vector<Words>{{"regsub", "-raw", "-all", "no(th|where)ing", "x"},
                                                 {"map", "-raw", "-z", "nowhere x"},
                                                 {"range", "-raw", "0", "end"}}) {
      ASSERT_EQ(observe(job_of(words), input), input + "[0]") << show(words);
    }
  }
}

}  // namespace
}  // namespace tstr::testing
