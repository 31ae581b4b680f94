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
  std::optional<Index> first;  ///< Alone, it names one character.
  std::optional<Index> last;
  /// If set, the full mappings apply, with this language's rules; empty for none in particular.
  std::optional<std::string> locale;
};

Edit change_case(const CaseChange& change);
Edit normalize(std::string_view form);

}  // namespace tstr::ops
