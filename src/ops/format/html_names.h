// Decodes the named and numeric character references of the HTML standard, such as &amp;.
#pragma once

#include <optional>
#include <string_view>

namespace tstr::ops {

/// What &name; stands for: one character, or two.
std::optional<std::string_view> html_text_named(std::string_view name);

/// What &#number; stands for. Browsers read 128 to 159 as Windows-1252, and the standard follows.
char32_t html_character_numbered(char32_t number);

}  // namespace tstr::ops
