// Operations that change the letter case of text, or its Unicode normal form.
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

}  // namespace tstr::ops
