// Parses and builds Tcl lists, and interprets backslash sequences.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "util/buffer.h"

namespace tstr {

struct ParsedList {
  std::vector<std::string> elements;
  std::string_view error;   ///< Empty if the text is a list.
  size_t error_offset = 0;  ///< Where the faulty element starts.
};

ParsedList try_parse_list(std::string_view text);

/// Fails if `text` is not a valid list.
std::vector<std::string> parse_list(std::string_view text);

/// Appends `element`, quoted as it needs, so that `list` stays a list.
void append_list_element(Buffer& list, std::string_view element);

/// Appends what the backslash sequence at the front of `text` stands for. Returns its size.
size_t append_backslash_sequence(std::string_view text, Buffer& out);

/// Adds one argument of Tcl's `concat` to its result.
void append_concatenated(Buffer& result, std::string_view text);

/// Reads the four escapes of the command line: \t, \n, \r and \\. Any other backslash stays.
std::string expand_simple_escapes(std::string_view text);

/// The character that a backslash and `letter` stand for among those four, or NUL.
char simple_escape(char letter);

}  // namespace tstr
