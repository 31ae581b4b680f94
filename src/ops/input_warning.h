// A warning that only running the command on its input can reveal. It counts like one about the
// command itself: an edit in place keeps the original, and an edit of a tree is refused.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tstr {

struct InputWarning {
  enum class Kind : uint8_t {
    kTotalRow,
    kNothingPassed,
    kLinesRemoved,
    kPositionIsName,
    kColumnRenamed,
    kAmbiguousNumber,
    kPossibleTitle,
    kInvalidByte,
  };

  Kind kind;
  std::string text;
  size_t line = 0;
  std::vector<std::string> words;  ///< What the suggestion needs to know, depending on the kind.
  size_t step = 0;
};

}  // namespace tstr
