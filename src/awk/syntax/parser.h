// Parses an awk program, and the files that it includes, into a tree.
#pragma once

#include <sys/types.h>

#include <set>

#include "awk/syntax/tree.h"
#include "io/reporter.h"
#include "text/script_text.h"

namespace tstr::awk {

/// Parses the parts of one program in order. Each part must consist of whole rules and functions.
/// A mistake in the text throws a ScriptError.
class ProgramParser {
 public:
  /// The text of each part is added to `script`.
  ProgramParser(ScriptText& script, bool is_utf8, Listener& listener)
      : script_(script), is_utf8_(is_utf8), listener_(listener) {}

  void add_text(std::string origin, std::string_view text);
  /// Searches AWKPATH for a name without a slash.
  void add_file(const std::string& name);
  /// The same, but a file that has been included already is skipped.
  void include(const std::string& name);

  Tree finish() && { return std::move(tree_); }

 private:
  ScriptText& script_;
  bool is_utf8_;
  Listener& listener_;
  Tree tree_;
  std::set<std::pair<dev_t, ino_t>> included_;
};

}  // namespace tstr::awk
