// Makes sort keys that put text in the dictionary order of a language, using ICU.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "util/buffer.h"

struct UCollator;

namespace tstr {

/// ICU's collation data, compressed with zstd. `size` is its size when decompressed.
struct PackedCollations {
  std::string_view bytes;
  size_t size;
};

/// Defined only in programs whose main ICU data omits the collations.
[[gnu::weak]] extern const PackedCollations kPackedCollations;

/// It is safe to share a Collator between threads.
class Collator {
 public:
  Collator(const std::string& tag, bool ignores_case, bool reads_numbers);

  /// Appends a key whose byte order is the sort order of `text`. Only its last byte is 0.
  void append_key(std::string_view text, Buffer& out) const;

 private:
  std::shared_ptr<UCollator> collator_;
};

}  // namespace tstr
