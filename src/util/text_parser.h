// A base class for hand-written parsers that consume their text from the front.
#pragma once

#include <string_view>

namespace tstr {

class TextParser {
 protected:
  explicit TextParser(std::string_view text = {}) : rest_(text) {}

  /// Consumes and returns up to `size` bytes.
  std::string_view take(size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  /// Consumes `word` if it comes next, and returns whether it did.
  bool eat(std::string_view word) { return rest_.starts_with(word) && !take(word.size()).empty(); }
  bool eat(char c) { return eat({&c, 1}); }
  /// Consumes a run of these bytes, and returns whether there was one.
  bool skip(std::string_view bytes) { return !take(rest_.find_first_not_of(bytes)).empty(); }

  std::string_view rest_;
};

}  // namespace tstr
