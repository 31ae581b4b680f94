// Every order is made the order of bytes, by giving each record a key. No key is the start of
// another, so keys can be joined, and inverted for the reverse order.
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
