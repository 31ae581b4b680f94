// Converts between JSON values as they are written and the text that operations see.
#pragma once

#include "table/cell.h"
#include "util/buffer.h"

namespace tstr::json {

constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; }

/// Returns the first offset from `at` on that is not whitespace, or else the size of the text.
inline size_t skip_spaces(std::string_view text, size_t at) {
  while (at < text.size() && is_space(text[at])) ++at;
  return at;
}

inline bool is_container(std::string_view value) {
  return value.starts_with('{') || value.starts_with('[');
}

bool is_number(std::string_view text);

/// Decodes the inside of a string. The result is either `inside` or appended to `scratch`, and is
/// never longer. An unpaired surrogate becomes U+FFFD.
std::string_view decoded(std::string_view inside, Buffer& scratch);

/// Removes the whitespace between tokens, if `text` has several lines. It uses `scratch` in the
/// same way.
std::string_view on_one_line(std::string_view text, Buffer& scratch);

/// Reads a value, or a missing one if `written` is empty. It uses `scratch` in the same way.
Cell cell_of(std::string_view written, Buffer& scratch);

/// Appends a string with its quotes. Fails if `text` is not UTF-8.
void append_string(std::string_view text, Buffer& out);

/// A missing cell is written as null.
void append_value(const Cell& cell, Buffer& out);

/// Appends the new text of a value. A number or a boolean keeps its type if it still is one.
void append_edited(std::string_view text, std::string_view old_value, Buffer& out);

}  // namespace tstr::json
