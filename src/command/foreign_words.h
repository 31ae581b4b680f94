// Recognizes the commands and options of tools such as sed, grep and awk, so that an error message
// can say what to write in tstr instead.
#pragma once

#include <span>
#include <string_view>

#include "command/declaration.h"

namespace tstr::advice {

struct ForeignOperation {
  std::string_view theirs;   ///< Other tools' names for it, separated by spaces.
  std::string_view example;  ///< The tstr equivalent, starting with the operation's name.
};

struct ForeignSwitch {
  std::string_view theirs;
  std::string_view only_with;  ///< The entry applies only to operations that have this switch.
  std::string_view ours;
};

std::span<const ForeignOperation> foreign_operations();
std::span<const ForeignSwitch> foreign_switches();

/// These return what to write instead, or an empty string if they do not recognize the word.
std::string_view example_for_operation(std::string_view name);
std::string_view suggestion_for_switch(std::string_view name, std::span<const Switch> known);

/// For the rest of an expression, if it starts with an awk statement, assignment or array index.
std::string_view suggestion_for_awk_statement(std::string_view rest);
/// For an awk keyword, variable or function that tstr's expressions do not have.
std::string_view suggestion_for_awk_name(std::string_view name);

/// The LIST that selects the lines under an INI heading, if it is used with -inside.
std::string lines_under(std::string_view name);

}  // namespace tstr::advice
