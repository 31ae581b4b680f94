// Operations that compare their input with another text or a number, or search it for a string.
#pragma once

#include <optional>
#include <string>

#include "ops/operation.h"
#include "unicode/letter_case.h"
#include "value/index.h"
#include "value/number_style.h"

namespace tstr::ops {

struct Comparison {
  std::string other;
  Folding folding = Folding::kNone;
  std::optional<size_t> length;  ///< If set, only this many characters are compared.
};

Edit compare(const Comparison& comparison);
Test equal(const Comparison& comparison);
Test less(const Comparison& comparison);

Test prefix(std::string_view text, Folding folding);
Test suffix(std::string_view text, Folding folding);
Test contains(std::string_view text, Folding folding);
Test match(std::string_view pattern, Folding folding);

Edit first(std::string needle, Index start);
Edit last(std::string needle, Index limit);

std::vector<std::string_view> relation_names();
/// `numbers` must outlive the result.
Test number(std::string_view relation_name, std::string_view value, const NumberStyle& numbers);

}  // namespace tstr::ops
