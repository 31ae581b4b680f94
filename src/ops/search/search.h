// Operations that test or search their input: for a string or number (compare.cpp), for a class
// such as alpha or integer (classify.cpp), or for a regular expression (regexp.cpp).
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ops/matches.h"
#include "ops/operation.h"
#include "unicode/letter_case.h"
#include "unicode/unicode.h"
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

std::vector<std::string_view> class_names();

/// Tcl's `string is`. The name may be abbreviated. Unless `strict`, empty input is in every class.
Test is(std::string_view class_name, bool strict, CharClass word_class);

/// Outputs the index at which the input stops belonging to the class, or nothing if it belongs.
Edit fail_index(std::string_view class_name, bool strict, CharClass word_class);

Test regexp(const regex::Regex& regex, Index start);
Test regexp(const regex::PatternSet& set, Index start);

struct InlineFormat {
  bool indices = false;
  std::optional<size_t> group;
};

/// Outputs a record for each match, with the match and its groups separated by tabs.
OneToMany regexp_inline(const regex::Regex& regex, const Matches& matches,
                        const InlineFormat& format);
OneToMany regexp_inline(const regex::PatternSet& set, const Matches& matches,
                        const InlineFormat& format);

}  // namespace tstr::ops
