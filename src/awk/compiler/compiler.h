// Compiles a resolved tree to bytecode.
#pragma once

#include "awk/compiler/bytecode.h"

namespace tstr::awk {

Program generate_code(Tree tree, Symbols symbols);

}  // namespace tstr::awk
