#include "ops/search/search.h"

#include <algorithm>
#include <cmath>

#include "text/needle.h"
#include "util/message.h"
#include "util/utf8.h"
#include "value/decimal.h"
#include "value/glob.h"

namespace tstr::ops {
namespace {

/// The result maps an input to -1, 0 or 1. UTF-8 bytes sort in the same order as code points.
auto comparer(const Comparison& comparison) {
  const auto cut = [length = comparison.length](std::string_view text) {
    return length ? text.substr(0, utf8::advance(text, 0, *length)) : text;
  };
  return [cut, other = fold(cut(comparison.other), comparison.folding),
          folded = FoldedText(comparison.folding)](std::string_view input) mutable {
    return std::clamp(folded.assign(cut(input)).compare(other), -1, 1);
  };
}

/// Makes a test that only input containing `folded_literal` can pass. Blocks are searched for that.
Test test_requiring(std::string folded_literal, Folding folding, auto passes) {
  if (folded_literal.empty()) return {passes};
  return {passes,
          [passes, needle = Needle(std::move(folded_literal)), folded = FoldedText(folding)](
              std::string_view lines, std::vector<std::string_view>& found) mutable {
            const std::string_view text = folded.assign(lines);
            for (size_t at = needle.find(text); at != kNotFound;
                 at = needle.find(text, text.find('\n', at) + 1)) {
              const std::string_view line = line_around(lines, folded.original_offset(at));
              if (passes(line)) found.push_back(line);
            }
          }};
}

/// Makes a test that calls `holds` on the folded `text` and input, which must contain `text`.
Test needle_test(std::string_view text, Folding folding, auto holds) {
  const Needle needle(fold(text, folding));
  return test_requiring(
      needle.text(), folding,
      [holds, needle, folded = FoldedText(folding)](std::string_view input) mutable {
        return holds(needle, folded.assign(input));
      });
}

int64_t character_index(std::string_view text, size_t offset) {
  return offset == kNotFound ? -1 : static_cast<int64_t>(utf8::length(text.substr(0, offset)));
}

/// In the order of relation_names().
enum class Relation : uint8_t { kLess, kAtMost, kEqual, kUnequal, kAtLeast, kGreater };

bool holds(Relation relation, std::partial_ordering order) {
  switch (relation) {
    case Relation::kLess: return std::is_lt(order);
    case Relation::kAtMost: return std::is_lteq(order);
    case Relation::kEqual: return std::is_eq(order);
    case Relation::kUnequal: return std::is_lt(order) || std::is_gt(order);
    case Relation::kAtLeast: return std::is_gteq(order);
    default: return std::is_gt(order);
  }
}

}  // namespace

Edit compare(const Comparison& comparison) { return integer_value(comparer(comparison)); }

Test equal(const Comparison& comparison) {
  return {
      [order = comparer(comparison)](std::string_view input) mutable { return order(input) == 0; }};
}

Test less(const Comparison& comparison) {
  return {
      [order = comparer(comparison)](std::string_view input) mutable { return order(input) < 0; }};
}

Test prefix(std::string_view text, Folding folding) {
  return needle_test(text, folding, [](const Needle& needle, std::string_view input) {
    return needle.is_at(input, 0);
  });
}

Test suffix(std::string_view text, Folding folding) {
  return needle_test(text, folding, [](const Needle& needle, std::string_view input) {
    return input.size() >= needle.size() && needle.is_at(input, input.size() - needle.size());
  });
}

Test contains(std::string_view text, Folding folding) {
  return needle_test(text, folding, [](const Needle& needle, std::string_view input) {
    return needle.find(input) != kNotFound;
  });
}

Test match(std::string_view pattern, Folding folding) {
  Glob glob(pattern, folding);
  return test_requiring(std::string(glob.required_literal()), folding,
                        [glob](std::string_view input) mutable { return glob.matches(input); });
}

Edit first(std::string needle, Index start) {
  return integer_value([start, wanted = Needle(std::move(needle))](std::string_view input) {
    return character_index(
        input, wanted.size() == 0 ? kNotFound : wanted.find(input, start.offset_in(input)));
  });
}

Edit last(std::string needle, Index limit) {
  const Index past_limit{limit.from_end, limit.offset + 1};
  return integer_value([past_limit, wanted = Needle(std::move(needle))](std::string_view input) {
    input = input.substr(0, past_limit.offset_in(input));
    return character_index(input, wanted.size() == 0 ? kNotFound : wanted.find_last(input));
  });
}

std::vector<std::string_view> relation_names() { return {"lt", "le", "eq", "ne", "ge", "gt"}; }

Test number(std::string_view relation_name, std::string_view value, const NumberStyle& numbers) {
  std::string plain;
  if (numbers.groups && !parse_double(value) && normalize_number(value, numbers.mark, plain))
    value = plain;
  if (Decimal limit; split_unit(value)) {
    NumberStyle unwatched = numbers;
    unwatched.unit_listener = nullptr;
    unwatched.expect(value, limit, Problem::kNumberWithUnit);
    value = plain = limit.str();
  }
  const auto relation = static_cast<Relation>(choose("relation", relation_name, relation_names()));
  const std::optional<double> rough = parse_double(value);
  if (!rough || std::isnan(*rough))
    fail("expected a number to compare with, but got ", quote(value));
  return {[relation, rough = *rough, exact = Decimal::parse(value), digits = Decimal(),
           &numbers](std::string_view input) mutable {
    if (numbers.is_extended() && numbers.read(input, digits))
      return holds(relation, exact ? std::partial_ordering(digits <=> *exact) : 0.0 <=> rough);
    const std::optional<double> seen = parse_double(input);
    if (!seen) {
      numbers.note_unread(input);
      return false;
    }
    // Rounding never reverses an order, so only numbers that round alike need all their digits.
    if (*seen == rough && exact && digits.assign(input)) return holds(relation, digits <=> *exact);
    return holds(relation, *seen <=> rough);
  }};
}

}  // namespace tstr::ops
