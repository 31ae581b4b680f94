#include "chain/advice/input_suggestions.h"

#include "chain/advice/respelling.h"

namespace tstr::advice {
namespace {

std::optional<CommandLine> without_last_row(const CommandLine& line) {
  // Another input might have no total, and would then lose a row.
  if (line.files.size() > 1 || line.run_switches.has("recursive") || line.run_switches.has("r"))
    return std::nullopt;
  return Respelling(line, 0).precede("lines", {"1..end-1"}).line();
}

}  // namespace

std::optional<CommandLine> suggestion_for(const InputWarning& warning, const CommandLine& line) {
  using Kind = InputWarning::Kind;
  switch (warning.kind) {
    case Kind::kTotalRow: return without_last_row(line);
    default: return std::nullopt;
  }
}

}  // namespace tstr::advice
