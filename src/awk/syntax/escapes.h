// Decodes the backslash escapes of awk's strings and regular expressions.
#pragma once

#include <string>
#include <string_view>

#include "regex/regex.h"

namespace tstr::awk {

struct DecodedString {
  std::string text;
  std::string warning;  ///< Set if a backslash was dropped from an unknown escape.
};

/// Decodes the text of a string constant, or of a value on the command line.
DecodedString decode_string(std::string_view text);

/// Fails if the pattern is invalid. Outside UTF-8, it must be run on widened text.
regex::Regex compile_pattern(std::string_view text, bool is_utf8, bool nocase);
/// The pattern as a tstr user would write it, with tstr's classes.
std::string readable_pattern(std::string_view text);

}  // namespace tstr::awk
