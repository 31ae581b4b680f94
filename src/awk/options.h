// What the command line says about a run of an awk program.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "awk/syntax/names.h"

namespace tstr::awk {

struct Assignment {
  std::string name;
  std::string value;  ///< Its escapes have not been decoded yet.
};

/// Returns nothing unless the word has the form NAME=VALUE.
inline std::optional<Assignment> as_assignment(std::string_view word) {
  const size_t size = leading_qualified_name(word).size();
  if (size == 0 || !word.substr(size).starts_with('=')) return std::nullopt;
  return Assignment{std::string(word.substr(0, size)), std::string(word.substr(size + 1))};
}

/// One part of the program.
struct ProgramPart {
  enum class Kind : uint8_t { kText, kFile, kInclude };

  Kind kind;
  std::string text;  ///< The code itself, or the name of a file.
};

struct Options {
  std::vector<ProgramPart> parts;
  std::vector<Assignment> assignments;  ///< These are carried out before BEGIN.
  std::vector<std::string> operands;
  size_t threads = 0;  ///< 0 means as many as are likely to help.
  bool is_utf8 = false;
  bool reads_csv = false;
  bool is_sandboxed = false;
  bool shows_diff = false;
  bool color = false;
};

}  // namespace tstr::awk
