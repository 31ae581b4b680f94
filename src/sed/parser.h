// Parses the text of a sed script into commands, and reports where any error is.
#pragma once

#include "sed/script.h"
#include "util/message.h"

namespace tstr::sed {

/// An error in a script, with its offset in the script's text.
class ScriptError : public Failure {
 public:
  ScriptError(const Message& cause, size_t offset) : Failure(cause), offset_(offset) {}
  size_t offset() const { return offset_; }

 private:
  size_t offset_;
};

/// GNU sed has another exit status for this than for other mistakes in a script.
class MissingLabel : public ScriptError {
 public:
  using ScriptError::ScriptError;
};

/// `text` is each -e and -f, joined by newlines, and `part_starts` has the offset of each.
Script parse_script(std::string_view text, const Dialect& dialect,
                    std::span<const size_t> part_starts = {});

/// Returns the line of `text` that contains `offset`, with a caret under that position.
std::string show_place(std::string_view text, size_t offset);

}  // namespace tstr::sed
