// Recognizes the commands and options of tools such as sed, grep and awk, so that an error message
// can say what to write in tstr instead.
#pragma once

#include <span>
#include <string_view>

#include "command/declaration.h"

namespace tstr::advice {

struct ForeignOperation {
  std::string_view theirs;   ///< With spaces between them.
  std::string_view example;  ///< It starts with our word.
};

struct ForeignSwitch {
  std::string_view theirs;
  std::string_view beside;  ///< It holds for the operations that have this switch.
  std::string_view ours;
};

std::span<const ForeignOperation> foreign_operations();

/// Empty if `name` is no other tool's.
std::string_view example_for_operation(std::string_view name);
std::string_view suggestion_for_switch(std::string_view name, std::span<const Switch> known);

/// If `rest` starts with one of awk's statements, assignments or arrays, what to write instead.
std::string_view suggestion_for_awk_statement(std::string_view rest);
/// The same for one of awk's own names that expressions do not have.
std::string_view suggestion_for_awk_name(std::string_view name);

}  // namespace tstr::advice
