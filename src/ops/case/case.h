// Operations that change the letter case or Unicode normal form of text (recase.cpp), and those
// that trim or pad it (space.cpp).
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"
#include "value/index.h"

namespace tstr::ops {

enum class Case : uint8_t { kLower, kUpper, kTitle };

struct CaseChange {
  Case to = Case::kLower;
  std::optional<Index> first;  ///< Without `last`, only this character is changed.
  std::optional<Index> last;
  /// If set, Unicode's full case mappings apply, with this language's rules (if it is not empty).
  std::optional<std::string> locale;
};

Edit change_case(const CaseChange& change);
Edit normalize(std::string_view form);

enum class Ends : uint8_t { kLeft, kRight, kBoth };
/// Without `characters`, it trims white space and NUL.
Edit trim(Ends ends, std::optional<std::string> characters);

Edit pad(size_t width, Ends ends, std::string fill);

}  // namespace tstr::ops
