// Edits a copy of the user's command to fix a mistake, and prints it as a command to type.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command/command_line.h"

namespace tstr::advice {

/// Each change is to one step, or to the run if the switch is the run's.
class CommandEditor {
 public:
  CommandEditor(CommandLine line, size_t step) : line_(std::move(line)), step_(step) {}

  CommandEditor& add(std::string_view name, std::vector<std::string> values = {});
  CommandEditor& drop(std::string_view name);
  CommandEditor& operation(std::string_view name, std::vector<std::string> operands);
  CommandEditor& operand(size_t index, std::string text);
  CommandEditor& files(std::vector<std::string> names);
  /// Changes the word of the step that is `old_text`, or else the one that holds it.
  CommandEditor& replace(std::string_view old_text, std::string_view new_text);
  /// The same for SUBSPEC alone.
  CommandEditor& replace_subspec(std::string_view old_text, std::string_view new_text);
  /// Puts a new step in front of this one. Later changes are to that.
  CommandEditor& precede(std::string_view name, std::vector<std::string> operands);
  /// Later changes are to another step.
  CommandEditor& at(size_t step);

  /// Nothing if a text to replace was not there.
  std::optional<CommandLine> line() const { return is_lost_ ? std::nullopt : std::optional(line_); }

 private:
  GivenSwitches& switches_with(std::string_view name);

  CommandLine line_;
  size_t step_;
  bool is_lost_ = false;
};

/// The words that parse to `line`.
std::vector<std::string> words_for(const CommandLine& line);

/// The command as it is typed into a shell. A long list of FILEs is cut short.
std::string command_text(const CommandLine& line);

}  // namespace tstr::advice
