// The parts of man/ and completions/ that are made from the declarations.
#pragma once

#include <map>
#include <string>

namespace tstr::cli {

/// By the name that stands for them in a template.
using Parts = std::map<std::string, std::string>;

void add_man_parts(Parts& parts);
void add_completion_parts(Parts& parts);

}  // namespace tstr::cli
