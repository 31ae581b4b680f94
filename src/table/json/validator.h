// Checks text against RFC 8259 with Boost.JSON's parser, which no other file includes.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "table/json/key_index.h"

namespace tstr::json {

/// The parser calls itself for each array or object, so this limit protects the stack.
constexpr size_t kDeepest = 1000;

enum class Verdict : uint8_t { kValid, kUnexpected, kIncomplete, kTooDeep, kNotUtf8 };

struct Checked {
  Verdict verdict;
  size_t offset;  ///< The end of a valid object, or else where the fault is.
};

class Validator {
 public:
  Validator();
  ~Validator();

  /// Sets the text that later calls refer to.
  void reset(std::string_view text);
  /// Checks the object that starts at `begin`, without reading past `limit`. `begin` must not be
  /// less than in the previous call.
  Checked check_object(size_t begin, size_t limit);
  /// Has the keys of the last object that was valid.
  KeyIndex& keys() { return keys_; }

 private:
  struct Parser;

  Checked parse(size_t begin, size_t limit);

  KeyIndex keys_;
  std::unique_ptr<Parser> parser_;
  std::string_view text_;
  size_t invalid_byte_ = 0;  // The offset of the next one, or the size of the text.
  std::string relaxed_;      // If it is not empty, it is parsed instead of the text.
};

/// Whether `text` is one valid object, perhaps with whitespace around it.
bool is_object(std::string_view text);

}  // namespace tstr::json
