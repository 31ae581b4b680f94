// Lists all the operations, and the switches that they have in common.
#pragma once

#include "command/declaration.h"

namespace tstr {

const std::vector<Task>& tasks();

/// Operations from Tcl's `string` may be abbreviated. Fails, with a suggestion, if there is none.
const Declaration& find_operation(std::string_view name);

const SwitchGroup& test_switches();
const SwitchGroup& scope_switches();

/// The switches that the operation declares, plus -v and -bool if it is a test.
std::vector<Switch> own_switches_of(const Declaration& operation);

/// Appends the switches that every operation takes, ending with those for the whole run.
std::vector<Switch> with_shared_switches(std::vector<Switch> own);

/// The names of the shared switches that an operation never accepts.
std::vector<std::string_view> switches_refused_by(const Declaration& operation);

}  // namespace tstr
