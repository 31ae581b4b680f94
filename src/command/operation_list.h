// Lists all the operations, and the switches that they have in common.
#pragma once

#include "command/declaration.h"

namespace tstr {

const std::vector<Task>& tasks();

/// Those of Tcl's `string` may be abbreviated. Fails with the nearest name.
const Declaration& find_operation(std::string_view name);

const SwitchGroup& test_switches();
const SwitchGroup& scope_switches();

/// Those that it declares, and those of its kind.
std::vector<Switch> own_switches_of(const Declaration& operation);

/// `own`, and then the switches that every operation takes, those for the whole run last.
std::vector<Switch> with_shared_switches(std::vector<Switch> own);

std::string_view name_of(Kind kind);

}  // namespace tstr
