// Helpers for calling ICU: error checks, size limits and the handling of invalid UTF-8.
#pragma once

#include <unicode/bytestream.h>
#include <unicode/stringpiece.h>
#include <unicode/utypes.h>

#include <cstdint>
#include <new>
#include <string_view>

#include "util/message.h"
#include "util/utf8.h"

namespace tstr::icu_support {

inline void check(UErrorCode status) {
  if (status == U_MEMORY_ALLOCATION_ERROR) throw std::bad_alloc();
  if (U_FAILURE(status) != 0) fail("ICU failed with ", u_errorName(status));
}

/// ICU uses 32-bit sizes, and a result can be several times longer than its source.
inline int32_t size_of(std::string_view text) {
  constexpr size_t kLargest = size_t{1} << 28;
  if (text.size() > kLargest)
    fail("this operation cannot handle a record larger than ", kLargest, " bytes");
  return static_cast<int32_t>(text.size());
}

/// Calls `on_valid` for each run of valid UTF-8 in `text`, and `on_invalid_byte` for each other
/// byte. This keeps the invalid bytes away from ICU, which would replace them.
void for_each_stretch(std::string_view text, auto on_valid, auto on_invalid_byte) {
  while (!text.empty()) {
    const size_t valid = utf8::valid_prefix(text);
    if (valid > 0) on_valid(text.substr(0, valid));
    if (valid == text.size()) break;
    on_invalid_byte(text[valid]);
    text.remove_prefix(valid + 1);
  }
}

/// The result of one of ICU's UTF-8 transforms, which lasts until the next call.
std::string_view transformed(std::string_view valid, auto transform) {
  thread_local std::string result;
  result.clear();
  icu::StringByteSink<std::string> sink(&result);
  UErrorCode status = U_ZERO_ERROR;
  transform(icu::StringPiece(valid.data(), size_of(valid)), sink, status);
  check(status);
  return result;
}

}  // namespace tstr::icu_support
