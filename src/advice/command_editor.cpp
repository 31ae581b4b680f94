#include "advice/command_editor.h"

#include <algorithm>

#include "command/operation_list.h"
#include "command/run_options.h"
#include "util/shell_word.h"

namespace tstr::advice {
namespace {

bool replace_in(std::string& word, std::string_view old_text, std::string_view new_text) {
  const size_t at = word.find(old_text);
  if (at != std::string::npos) word.replace(at, old_text.size(), new_text);
  return at != std::string::npos;
}

void append_switches(const GivenSwitches& switches, std::vector<std::string>& words) {
  for (const auto& [name, values] : switches.all()) {
    words.push_back(cat('-', name));
    words.insert(words.end(), values.begin(), values.end());
  }
}

}  // namespace

GivenSwitches& CommandEditor::switches_with(std::string_view name) {
  return is_run_switch(name) ? line_.run_switches : line_.calls[step_].switches;
}

CommandEditor& CommandEditor::add(std::string_view name, std::vector<std::string> values) {
  switches_with(name).add({name, std::move(values)});
  return *this;
}

CommandEditor& CommandEditor::drop(std::string_view name) {
  std::erase_if(switches_with(name).all(),
                [&](const GivenSwitch& one) { return one.name == name; });
  return *this;
}

CommandEditor& CommandEditor::operation(std::string_view name, std::vector<std::string> operands) {
  line_.calls[step_].operation = &find_operation(name);
  line_.calls[step_].operands = std::move(operands);
  return *this;
}

CommandEditor& CommandEditor::operand(size_t index, std::string text) {
  std::vector<std::string>& operands = line_.calls[step_].operands;
  has_failed_ |= index >= operands.size();
  if (!has_failed_) operands[index] = std::move(text);
  return *this;
}

CommandEditor& CommandEditor::files(std::vector<std::string> names) {
  line_.files = std::move(names);
  return *this;
}

CommandEditor& CommandEditor::replace(std::string_view old_text, std::string_view new_text) {
  Call& call = line_.calls[step_];
  std::vector<std::string*> words;
  words.reserve(call.operands.size());
  for (std::string& operand : call.operands) words.push_back(&operand);
  for (GivenSwitch& given : call.switches.all()) {
    for (std::string& value : given.values) words.push_back(&value);
  }
  std::stable_partition(words.begin(), words.end(),
                        [&](const std::string* word) { return *word == old_text; });
  has_failed_ |= std::none_of(words.begin(), words.end(), [&](std::string* word) {
    return replace_in(*word, old_text, new_text);
  });
  return *this;
}

CommandEditor& CommandEditor::replace_subspec(std::string_view old_text,
                                              std::string_view new_text) {
  std::vector<std::string>& operands = line_.calls[step_].operands;
  has_failed_ |= operands.empty() || !replace_in(operands.back(), old_text, new_text);
  return *this;
}

CommandEditor& CommandEditor::precede(std::string_view name, std::vector<std::string> operands) {
  line_.calls.insert(line_.calls.begin() + static_cast<ptrdiff_t>(step_), Call{});
  return operation(name, std::move(operands));
}

CommandEditor& CommandEditor::at(size_t step) {
  step_ = step;
  return *this;
}

std::vector<std::string> words_for(const CommandLine& line) {
  const auto needs_dashes = [](const std::string& word) { return is_switch(word) || word == "--"; };
  std::vector<std::string> words;
  for (const Call& call : line.calls) {
    if (!words.empty()) words.emplace_back("then");
    words.emplace_back(call.operation->usage.name);
    append_switches(call.switches, words);
    if (!call.operands.empty() && needs_dashes(call.operands.front())) words.emplace_back("--");
    words.insert(words.end(), call.operands.begin(), call.operands.end());
  }
  append_switches(line.run_switches, words);
  if (std::any_of(line.files.begin(), line.files.end(),
                  [&](const std::string& file) { return needs_dashes(file) || file == "then"; }))
    words.emplace_back("--");
  words.insert(words.end(), line.files.begin(), line.files.end());
  return words;
}

std::string command_text(const CommandLine& line) {
  std::vector<std::string> words = words_for(line);
  constexpr size_t kMostFiles = 12;
  if (line.files.size() > kMostFiles) {
    words.resize(words.size() - line.files.size());
    words.emplace_back("FILE...");
  }
  return command_text(words, shell_word);
}

std::string command_text(std::span<const std::string> words,
                         std::string (*quoted)(std::string_view)) {
  std::string command = words[0] == "regsub" || words[0] == "regexp" ? "t" : "tstr ";
  for (const std::string& word : words)
    command += cat(&word == words.data() ? "" : " ", quoted(word));
  return command;
}

}  // namespace tstr::advice
