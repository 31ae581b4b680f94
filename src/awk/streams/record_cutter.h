// Cuts text that is in memory into awk's records, which are views into it.
#pragma once

#include "awk/values/matcher.h"
#include "simd/vector_scan.h"

namespace tstr::awk {

/// What RS means.
struct RecordSeparator {
  enum class Kind : uint8_t { kByte, kEmptyLines, kPattern, kCsv };

  bool is_newline() const { return kind == Kind::kByte && byte == '\n'; }

  Kind kind = Kind::kByte;
  char byte = '\n';
  std::shared_ptr<Matcher> pattern;
  bool is_terminator_used = false;  ///< Whether the program looks at RT.
};

class RecordCutter {
 public:
  /// `before_overwrite` is called before the copy that was made of an earlier record is replaced.
  explicit RecordCutter(std::function<void()> before_overwrite = [] {})
      : before_overwrite_(std::move(before_overwrite)) {}

  /// The records start at the origin, which is 0 only at the start of a file.
  void reset(const regex::Subject& subject);

  /// Returns false if there is no whole record. `is_complete` means that no more text will come.
  bool next(const RecordSeparator& separator, bool is_complete, std::string_view& record);
  /// A faster next(), which returns false unless the end of the record has been found already.
  bool next_listed(const RecordSeparator& separator, std::string_view& record) {
    if (next_end_ == listed_ || separator.kind != RecordSeparator::Kind::kByte ||
        separator.byte != listed_byte_)
      return false;
    record = {rest_.data(), listed_from_ + ends_[next_end_++]};
    rest_.remove_prefix(record.size() + 1);
    return true;
  }
  /// Moves on to the line that starts at `line`, and returns how many lines that skips.
  size_t skip_to(const char* line) {
    const size_t first = next_end_;
    while (next_end_ < listed_ && listed_from_ + ends_[next_end_] < line) ++next_end_;
    const std::string_view skipped(rest_.data(), line);
    rest_.remove_prefix(skipped.size());
    if (next_end_ < listed_ && listed_byte_ == '\n') return next_end_ - first;
    listed_ = next_end_ = 0;
    // Counting lines is faster than listing them, so a long skip is followed by a short list.
    if (skipped.size() > kMostListed) to_list_ = 1;
    return count_byte(skipped, '\n');
  }
  struct Extent {
    size_t bytes = 0;
    size_t records = 0;
  };
  /// Measures all the whole records of a text but the last. The separator must not be a pattern.
  static Extent all_but_last(const RecordSeparator& separator, std::string_view text,
                             size_t newlines);
  /// Whether next() would find a record in this text, if more may come.
  static bool has_record(const RecordSeparator& separator, const regex::Subject& subject);

  /// The text that ended the last record, if the separator says that it is used.
  std::string_view terminator() const { return terminator_; }
  /// The text after the last record.
  std::string_view rest() const { return rest_; }
  /// The same with one earlier byte, so that ^ in a pattern matches only at the start of the file.
  regex::Subject rest_in_context() const {
    const size_t before = rest_.data() == start_ ? 0 : 1;
    return {{rest_.data() - before, before + rest_.size()}, before};
  }

 private:
  /// Where a record starts and ends, and where its terminator ends.
  struct Cut {
    size_t begin;
    size_t end;
    size_t next;
  };

  std::string_view take(const Cut& cut) {
    const char* const text = rest_.data();
    terminator_ = {text + cut.end, cut.next - cut.end};
    rest_.remove_prefix(cut.next);
    return {text + cut.begin, cut.end - cut.begin};
  }

  void list_ends(char byte);
  /// Drops each CR that is part of a line end in a CSV row, inside quotes too.
  std::string_view without_crs(std::string_view row);
  /// Finds the first record in `rest_`, unless more input could change it.
  std::optional<Cut> next_cut(const RecordSeparator& separator, bool is_complete);
  /// The same for any text, if the separator is not a pattern. It ignores an unterminated record.
  static std::optional<Cut> find_cut(const RecordSeparator& separator, std::string_view text,
                                     bool is_complete);
  static std::optional<Cut> cut_paragraph(const RecordSeparator& separator, std::string_view text,
                                          bool is_complete);
  std::optional<Cut> next_match(const std::shared_ptr<Matcher>& pattern, bool is_complete);
  /// Returns up to `most` matches that more input would not change, with the last one first.
  static std::vector<std::string_view> find_matches(Matcher& pattern, const regex::Subject& subject,
                                                    bool is_complete, size_t most);

  std::function<void()> before_overwrite_;
  const char* start_ = nullptr;
  std::string_view rest_;
  std::string_view terminator_;
  std::string without_crs_;

  // Records that end at one byte are found many at a time. The ends are offsets from
  // `listed_from_`.
  static constexpr size_t kMostListed = 256;
  size_t next_end_ = 0;
  size_t listed_ = 0;
  size_t to_list_ = kMostListed;
  const char* listed_from_ = nullptr;
  char listed_byte_ = '\n';
  std::array<uint32_t, kMostListed + kSpareOffsets> ends_{};

  // The matches of a pattern are found in batches. They are valid only while the records are taken
  // with that pattern, so that `rest_` starts at `matches_from_`.
  std::shared_ptr<Matcher> matched_pattern_;
  std::vector<std::string_view> matches_;
  const char* matches_from_ = nullptr;
  size_t batch_ = 1;
};

}  // namespace tstr::awk
