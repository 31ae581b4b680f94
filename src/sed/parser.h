// Parses the text of a sed script into commands, and reports where any error is.
#pragma once

#include "sed/script.h"
#include "text/script_text.h"

namespace tstr::sed {

/// GNU sed has another exit status for this than for other mistakes in a script.
class MissingLabel : public ScriptError {
 public:
  using ScriptError::ScriptError;
};

/// `text` is each -e and -f, joined by newlines, and `part_starts` has the offset of each.
Script parse_script(std::string_view text, const Dialect& dialect,
                    std::span<const size_t> part_starts = {});

}  // namespace tstr::sed
