// Translates a Perl pattern and its options for PCRE2, and compiles it.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>
#include <string>
#include <string_view>

#include "regex/syntax/parser.h"

namespace tstr::regex {

template <auto kFree>
struct Freeing {
  void operator()(auto* owned) const { kFree(owned); }
};

using Pcre2Code = std::unique_ptr<pcre2_code, Freeing<pcre2_code_free>>;

/// Expresses `syntax` as PCRE2's flags where possible, and otherwise by rewriting the pattern. The
/// tree has not been built yet, so the result's fidelity is kWider.
PerlSource perl_source(std::string_view text, const Syntax& syntax);

/// With Unicode classes, and LF for a newline. Fails with a message that shows the place.
Pcre2Code compile_pcre2(std::string_view text, uint32_t options);

template <typename Value>
Value pcre2_info(const Pcre2Code& code, uint32_t what) {
  Value value{};
  pcre2_pattern_info(code.get(), what, &value);
  return value;
}

std::string pcre2_message(int error);

}  // namespace tstr::regex
