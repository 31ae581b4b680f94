// Uses a vector scan to find where a match could start, so that the engines can skip other text. It
// looks for the rarest few bytes that every match must contain. If those are in the middle, like
// the @ of \w+@\w+, it walks back from each hit over the bytes that could precede them.
#pragma once

#include <array>
#include <memory>

#include "regex/subject.h"
#include "simd/scanner.h"

namespace tstr::regex {

class Prefilter {
 public:
  /// Null if a match could start anywhere.
  static std::unique_ptr<Prefilter> compile(const Pattern& pattern);

  /// The share of positions that it is expected to stop at.
  double density() const { return fingerprint_.density(); }

  void bind(std::string_view text) {
    text_ = text;
    scanner_.reset(fingerprint_, text);
    past_hit_ = 0;
  }

  /// The first possible start at or after `from`, or kNowhere. `from` never decreases.
  size_t next(size_t from) {
    if (place_ == Place::kAfterNewline) return next_line(from);
    while (true) {
      if (from >= past_hit_ && place_ == Place::kAtStart && from + kShort >= text_.size())
        return next_in_short(from);
      if (from >= past_hit_) {
        size_t hit = scanner_.next(from);
        if (hit == text_.size()) return kNowhere;
        past_hit_ = hit + 1;
        if (place_ == Place::kAfterAnything) hit = from;
        while (place_ == Place::kInside && hit > from && precedes_[byte_of(text_[hit - 1])]) --hit;
        from = hit;
      }
      if (begins_[byte_of(text_[from])] && utf8::is_boundary(text_, from)) return from;
      ++from;
    }
  }

 private:
  /// Where the fingerprint lies in a match.
  enum class Place : uint8_t { kAtStart, kInside, kAfterAnything, kAfterNewline };
  /// In this few bytes, looking at each one takes less time than starting a vector scan.
  static constexpr size_t kShort = 16;

  Prefilter(const Fingerprint& fingerprint, Place place)
      : fingerprint_(fingerprint), place_(place) {}

  size_t next_in_short(size_t from) const {
    for (; from < text_.size(); ++from) {
      if (begins_[byte_of(text_[from])] && utf8::is_boundary(text_, from)) return from;
    }
    return kNowhere;
  }

  size_t next_line(size_t from) {
    if (from == 0) return 0;
    const size_t hit = scanner_.next(from - 1);
    return hit == text_.size() ? kNowhere : hit + 1;
  }

  Fingerprint fingerprint_;
  Place place_;
  std::array<bool, 256> begins_{};
  std::array<bool, 256> precedes_{};
  std::string_view text_;
  Scanner scanner_;
  size_t past_hit_ = 0;
};

}  // namespace tstr::regex
