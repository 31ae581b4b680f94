#include "unicode/graphemes.h"

#include <unicode/ubrk.h>
#include <unicode/utext.h>

#include "unicode/icu.h"

namespace tstr {

void find_graphemes(std::string_view text, std::vector<size_t>& starts) {
  starts.assign(1, 0);
  if (utf8::is_ascii(text)) {
    for (size_t at = 1; at <= text.size(); ++at) {
      if (text.substr(at - 1, 2) != "\r\n") starts.push_back(at);
    }
    return;
  }
  UErrorCode status = U_ZERO_ERROR;
  thread_local const icu::LocalUBreakIteratorPointer breaks(
      ubrk_open(UBRK_CHARACTER, "", nullptr, 0, &status));
  thread_local const icu::LocalUTextPointer source(utext_openUTF8(nullptr, "", 0, &status));
  const auto add_valid = [&](std::string_view valid) {
    const size_t base = starts.back();
    utext_openUTF8(source.getAlias(), valid.data(), icu_support::size_of(valid), &status);
    icu_support::check(status);
    ubrk_setUText(breaks.getAlias(), source.getAlias(), &status);
    icu_support::check(status);
    for (int32_t at = ubrk_next(breaks.getAlias()); at != UBRK_DONE;
         at = ubrk_next(breaks.getAlias())) {
      starts.push_back(base + static_cast<size_t>(at));
    }
  };
  icu_support::for_each_stretch(
      text, add_valid, [&](char /*invalid_byte*/) { starts.push_back(starts.back() + 1); });
}

}  // namespace tstr
