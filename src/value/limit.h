// Truncates a text to a number of bytes, for the `limit` operation and the Text class.
#pragma once

#include <string_view>

#include "util/utf8.h"

namespace tstr {

/// A text cut to size: `kept`, then `ellipsis`.
struct Limited {
  std::string_view kept;
  std::string_view ellipsis;
};

/// Cuts `text`, at a whole character, so that with the ellipsis it has at most `bytes` bytes.
inline Limited limit(std::string_view text, size_t bytes, std::string_view ellipsis) {
  if (text.size() <= bytes) return {text, {}};
  ellipsis = ellipsis.substr(0, utf8::character_start(ellipsis, bytes));
  return {text.substr(0, utf8::character_start(text, bytes - ellipsis.size())), ellipsis};
}

}  // namespace tstr
