// Generates the parts of man/ and completions/ that list the operations and their switches.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace tstr::cli {

/// Maps the NAME of each @NAME@ in the templates to its text.
using Parts = std::map<std::string, std::string>;

/// Escapes the text between .EX and .EE, so that a template can show examples as they are typed.
std::string with_escaped_examples(std::string_view page);

void add_man_parts(Parts& parts);
void add_completion_parts(Parts& parts);

}  // namespace tstr::cli
