// Builds sort keys, so that every ordering becomes a comparison of bytes. No key is a prefix of
// another, so keys can be concatenated, and their bits can be inverted to reverse the order.
#pragma once

#include <optional>

#include "unicode/collator.h"
#include "unicode/letter_case.h"
#include "value/number_style.h"

namespace tstr::ops {

struct Ordering {
  bool numeric = false;
  bool natural = false;
  bool reverse = false;
  Folding folding = Folding::kNone;
  std::optional<Collator> collator;
};

class SortKeyMaker {
 public:
  explicit SortKeyMaker(const Ordering& ordering)
      : ordering_(ordering), folded_(ordering.folding) {}

  void append(std::string_view text, const NumberStyle& numbers, Buffer& out);

 private:
  void append_number(Buffer& out);
  void append_text(std::string_view text, Buffer& out) const;

  Ordering ordering_;
  FoldedText folded_;
  Decimal number_;
  Buffer digits_;
};

}  // namespace tstr::ops
