// Finds the separators and line ends of CSV that lie outside quotes, 64 bytes at a time. Counting
// quotes tells inside from outside, provided that each one which opens starts a cell, perhaps after
// blanks, or follows a closing quote. Any other is text, and is left out of the count.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "simd/scanner.h"
#include "table/csv.h"

namespace tstr::csv {

class RowScanner {
 public:
  /// Bit masks that describe 64 bytes of text, with one bit for each byte.
  struct Word {
    size_t offset;
    uint64_t separators;
    uint64_t ends;
    uint64_t quoted_ends;
  };

  /// A line that starts with `comment` counts as a row with no separators and no quotes.
  explicit RowScanner(Dialect dialect, std::string_view comment = {})
      : comment_(comment),
        line_ends_(dialect.cr_ends_row ? "\r\n" : "\n"),
        has_quotes_(dialect.has_quotes),
        separators_(ByteSet({&dialect.separator, 1})),
        ends_(ByteSet(line_ends_)) {}

  bool is_in_quotes() const { return is_in_quotes_; }

  /// Calls `visit(word)` for each 64 bytes of `text`, which continues the text of the last call.
  /// `visit` may change the bytes before the end of its word. If there are comments, `text` must
  /// begin at the start of a line.
  void scan(std::string_view text, auto visit) {
    for (size_t at = 0; at < text.size();) {
      if (comment_.empty() || is_in_quotes_ || !text.substr(at).starts_with(comment_)) {
        const size_t end = next_possible_comment(text, at);
        scan_rows(text.substr(0, end), std::exchange(at, end), visit);
        continue;
      }
      at = text.find_first_of(line_ends_, at);
      if (at == std::string_view::npos) return;
      visit(Word{.offset = at++, .ends = 1});
    }
  }

 private:
  /// Returns the start of the next line after `at` that begins like a comment, or else the end.
  size_t next_possible_comment(std::string_view text, size_t at) const {
    while (!comment_.empty() && (at = text.find(comment_, at + 1)) != std::string_view::npos) {
      if (line_ends_.find(text[at - 1]) != std::string_view::npos) return at;
    }
    return text.size();
  }

  void scan_rows(std::string_view text, size_t offset, auto& visit) {
    static constexpr Fingerprint kQuotes{ByteSet("\"")};
    constexpr size_t kWords = 64;
    std::array<std::array<uint64_t, kWords>, 3> bits;
    std::array<char, 64> padded{};
    while (offset < text.size()) {
      const size_t rest = text.size() - offset;
      const size_t words = std::clamp<size_t>(rest / 64, 1, kWords);
      if (rest < 64) text.copy(padded.data(), rest, offset);
      const char* const bytes = rest < 64 ? padded.data() : text.data() + offset;
      kQuotes.mark(bytes, {bits[0].data(), words});
      separators_.mark(bytes, {bits[1].data(), words});
      ends_.mark(bytes, {bits[2].data(), words});
      for (size_t i = 0; i < words; ++i, offset += 64) {
        const uint64_t inside = quoted({bytes + 64 * i, std::min<size_t>(rest, 64)},
                                       has_quotes_ ? bits[0][i] : 0, bits[1][i] | bits[2][i]);
        visit(Word{offset, bits[1][i] & ~inside, bits[2][i] & ~inside, bits[2][i] & inside});
      }
    }
  }

  uint64_t quoted(std::string_view bytes, uint64_t quotes, uint64_t delimiters) {
    const size_t last_bit = bytes.size() - 1;
    while (true) {
      uint64_t inside = quotes;
      for (unsigned shift = 1; shift < 64; shift *= 2) inside ^= inside << shift;
      if (is_in_quotes_) inside = ~inside;
      const uint64_t before_opening = delimiters | (quotes & ~inside);
      uint64_t strays = quotes & inside & ~(before_opening << 1 | (may_open_ ? 1U : 0U));
      while (strays != 0 &&
             starts_cell(bytes, static_cast<size_t>(std::countr_zero(strays)), delimiters))
        strays &= strays - 1;
      if (strays != 0) {
        quotes ^= strays & -strays;
        continue;
      }
      is_in_quotes_ = (inside >> last_bit & 1) != 0;
      may_open_ = (before_opening >> last_bit & 1) != 0;
      is_at_cell_start_ = starts_cell(bytes, bytes.size(), delimiters);
      return inside;
    }
  }

  /// Whether only blanks lie between `at` and the separator or line end before it.
  bool starts_cell(std::string_view bytes, size_t at, uint64_t delimiters) const {
    while (at-- > 0) {
      const bool is_delimiter = (delimiters >> at & 1) != 0;
      if (!is_padding(bytes[at]) || is_delimiter) return is_delimiter;
    }
    return is_at_cell_start_;
  }

  std::string_view comment_;
  std::string_view line_ends_;
  bool has_quotes_;
  Fingerprint separators_;
  Fingerprint ends_;
  bool is_in_quotes_ = false;
  bool may_open_ = true;
  bool is_at_cell_start_ = true;
};

}  // namespace tstr::csv
