#include "command/command_line.h"

#include <unistd.h>

#include <algorithm>

#include "command/operation_list.h"
#include "command/run_options.h"

namespace tstr {
namespace {

bool is_operation(std::string_view word) {
  return std::ranges::any_of(tasks(), [&](const Task& task) {
    return std::ranges::any_of(task.operations,
                               [&](const Declaration& one) { return one.usage.name == word; });
  });
}

class StepParser {
 public:
  StepParser(Words& words, CommandLine& line)
      : words_(words),
        line_(line),
        call_(line.calls.back()),
        known_(with_shared_switches(own_switches_of(*call_.operation))),
        missing_operands_(words_of(call_.operation->usage.operands).size()) {}

  /// Returns whether another step follows.
  bool parse() {
    while (!words_.empty()) {
      if (is_switch(words_.front())) {
        read_switch();
        if (line_.wants_help() || line_.wants_version()) return false;
      } else if (missing_operands_ > 0) {
        read_operands();
      } else if (const std::string& word = take(words_); word == "--") {
        while (!words_.empty()) line_.files.push_back(take(words_));
      } else if (word != "then") {
        line_.files.push_back(word);
      } else {
        expect_step();
        return true;
      }
    }
    if (missing_operands_ > 0) {
      if (call_.operation->usage.name == "regsub" && call_.operands.size() == 1)
        fail("the replacement is missing",
             with_facts(Problem::kMissingReplacement, call_.operands[0]));
      fail_for_missing_operand("");
    }
    return false;
  }

 private:
  void read_operands() {
    const bool are_literal = words_.front() == "--";
    if (are_literal) take(words_);
    for (; missing_operands_ > 0 && !words_.empty(); --missing_operands_)
      call_.operands.push_back(take(words_));
    // An operand can be the word "then", if what follows could really be a file name.
    if (!are_literal && !words_.empty() && call_.operands.back() == "then" &&
        is_operation(words_.front()) && access(words_.front().c_str(), F_OK) != 0) {
      call_.operands.pop_back();
      fail_for_missing_operand(" before \"then\"");
    }
  }

  [[noreturn]] void fail_for_missing_operand(std::string_view where) const {
    const Usage& usage = call_.operation->usage;
    fail("missing operand ", words_of(usage.operands)[call_.operands.size()], where,
         "; usage: tstr ", usage.name, ' ', usage.operands, " [FILE...]");
  }

  void read_switch() {
    const Switch& known =
        find_switch(words_.front(), known_, switches_refused_by(*call_.operation));
    (is_run_switch(known.name) ? line_.run_switches : call_.switches).read(words_, known);
    if (known.replaces_operand) {
      if (!call_.operands.empty() || !line_.files.empty())
        fail('-', known.name, " replaces the ", call_.operation->usage.operands,
             " operand; use only one of the two, and put -", known.name, " before any file names");
      missing_operands_ = 0;
    }
  }

  void expect_step() const {
    if (!line_.files.empty()) {
      const std::string_view meant = call_.operation->optional_argument;
      fail(quote(line_.files.front()),
           " is treated as a file name, but it comes before \"then\"; put file names after the "
           "last step",
           meant.empty()
               ? ""
               : cat(". Did you mean -", meant, ' ', printable(line_.files.front()), '?'));
    }
    if (words_.empty()) fail("missing operation after \"then\"");
  }

  Words& words_;
  CommandLine& line_;
  Call& call_;
  std::vector<Switch> known_;
  size_t missing_operands_;
};

}  // namespace

CommandLine parse_command_line(Words words) {
  if (words.empty()) fail("missing operation; run tstr -help to list the operations");
  CommandLine line;
  for (bool has_more = true; has_more;) {
    if (is_switch(words.front()))
      fail("expected an operation before ", printable(words.front()),
           "; usage: tstr OP [SWITCH...] OPERAND...");
    if (words.front() == "string" && words.size() > 1 && !is_switch(words[1])) take(words);
    const Declaration& operation = find_operation(take(words));
    line.calls.push_back({&operation, {}, {}});
    has_more = in_operation(operation.usage.name, [&] { return StepParser(words, line).parse(); });
  }
  return line;
}

}  // namespace tstr
