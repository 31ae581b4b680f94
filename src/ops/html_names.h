#pragma once

#include <optional>
#include <string_view>

namespace tstr::ops {

/// The character that HTML 4 gives this name, as in &name;. XML's `apos` is known too.
std::optional<char32_t> html_character_named(std::string_view name);

}  // namespace tstr::ops
