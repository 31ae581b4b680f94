// Generates the parts of man/ and completions/ that list the operations and their switches.
#pragma once

#include <map>
#include <string>

namespace tstr::cli {

/// Maps the NAME of each @NAME@ in the templates to its text.
using Parts = std::map<std::string, std::string>;

void add_man_parts(Parts& parts);
void add_completion_parts(Parts& parts);

}  // namespace tstr::cli
