// Edits a copy of the user's command to fix a mistake, and prints it as a command to type.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command/command_line.h"

namespace tstr::advice {

/// Edits apply to the current step, except for switches that affect the whole run.
class CommandEditor {
 public:
  CommandEditor(CommandLine line, size_t step) : line_(std::move(line)), step_(step) {}

  CommandEditor& add(std::string_view name, std::vector<std::string> values = {});
  CommandEditor& drop(std::string_view name);
  CommandEditor& operation(std::string_view name, std::vector<std::string> operands);
  CommandEditor& operand(size_t index, std::string text);
  CommandEditor& files(std::vector<std::string> names);
  /// Replaces the step's operand or value that equals `old_text`, or else the text within one.
  CommandEditor& replace(std::string_view old_text, std::string_view new_text);
  /// The same, but looks only in SUBSPEC.
  CommandEditor& replace_subspec(std::string_view old_text, std::string_view new_text);
  /// Inserts a step before the current one, and makes the new step current.
  CommandEditor& precede(std::string_view name, std::vector<std::string> operands);
  /// Makes another step current.
  CommandEditor& at(size_t step);

  /// The edited command, or nothing if an operand or a text to be replaced was not found.
  std::optional<CommandLine> line() const {
    return has_failed_ ? std::nullopt : std::optional(line_);
  }

 private:
  GivenSwitches& switches_with(std::string_view name);

  CommandLine line_;
  size_t step_;
  bool has_failed_ = false;
};

/// The inverse of parse_command_line().
std::vector<std::string> words_for(const CommandLine& line);

/// The command as it is typed into a shell. A long list of FILEs is cut short.
std::string command_text(const CommandLine& line);
/// The same for the words after `tstr`, each of which is passed through `quoted`.
std::string command_text(std::span<const std::string> words,
                         std::string (*quoted)(std::string_view));

}  // namespace tstr::advice
