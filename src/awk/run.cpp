#include "awk/run.h"

#include "awk/compiler/compiler.h"
#include "awk/machine/machine.h"
#include "awk/syntax/parser.h"

namespace tstr::awk {

Program compile(const Options& options, ScriptText& script, Listener& listener) {
  ProgramParser parser(script, options.is_utf8, listener);
  size_t texts = 0;
  for (const auto& [kind, text] : options.parts) {
    if (kind == ProgramPart::Kind::kText) {
      parser.add_text(++texts == 1 ? "program" : cat("program ", texts), text);
    } else {
      kind == ProgramPart::Kind::kFile ? parser.add_file(text) : parser.include(text);
    }
  }
  Tree tree = std::move(parser).finish();
  tree.edits_in_place |= options.shows_diff;
  if (tree.edits_in_place && options.is_sandboxed && !options.shows_diff)
    fail("--sandbox does not allow editing in place");

  std::vector<Assignment> assignments = options.assignments;
  for (const std::string& operand : options.operands) {
    if (std::optional<Assignment> assignment = as_assignment(operand))
      assignments.push_back(std::move(*assignment));
  }
  std::vector<std::string> assigned;
  assigned.reserve(assignments.size());
  for (const Assignment& assignment : assignments)
    assigned.emplace_back(supported_name(assignment.name));
  Symbols symbols = resolve(tree, assigned, script, listener);
  return generate_code(std::move(tree), std::move(symbols));
}

int run(const Program& program, const Options& options, const File& standard_output,
        Listener& listener) {
  return Machine(program, options, standard_output, listener).run();
}

}  // namespace tstr::awk
