// Makes sort keys that put text in the dictionary order of a language, using ICU.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "util/buffer.h"

struct UCollator;

namespace tstr {

/// A package of ICU's, compressed with zstd.
struct PackedCollations {
  std::string_view bytes;
  size_t size;
};

/// Defined only in a program whose other data lacks them.
[[gnu::weak]] extern const PackedCollations kPackedCollations;

/// Threads may share one.
class Collator {
 public:
  Collator(const std::string& tag, bool ignores_case, bool reads_numbers);

  /// Appends bytes that sort as `text` does. The last, and no other, is 0.
  void append_key(std::string_view text, Buffer& out) const;

 private:
  std::shared_ptr<UCollator> collator_;
};

}  // namespace tstr
