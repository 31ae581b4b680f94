// Operations that lay a record out anew.
#pragma once

#include <string>
#include <vector>

#include "ops/fields.h"
#include "ops/operation.h"

namespace tstr::ops {

Edit field(const Fields& fields, const std::string& joiner);
Edit enumerate();

/// A format of one argument takes the subject, and one of more its fields.
Edit format(std::string_view format, const Separator& separator);
/// Formats `arguments`, whatever the subject.
Edit format_arguments(std::string_view format, std::vector<std::string> arguments);

Edit limit(size_t bytes, std::string ellipsis);

enum class Padding : uint8_t { kRight, kLeft, kBoth };
Edit width();
Edit pad(size_t width, Padding padding, std::string fill);

}  // namespace tstr::ops
