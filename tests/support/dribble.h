// A source that returns a few bytes at a time, so that chunks are cut in every possible place.
#pragma once

#include "io/source.h"
#include "support/random.h"

namespace tstr::testing {

class Dribble final : public Source {
 public:
  Dribble(std::string_view text, Random& random) : source_(text), random_(random) {}
  size_t read(std::span<char> into) override {
    return source_.read(into.first(1 + random_.below(9)));
  }

 private:
  TextSource source_;
  Random& random_;
};

}  // namespace tstr::testing
