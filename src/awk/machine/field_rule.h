// Says how a text is split into fields: by FS, FPAT or FIELDWIDTHS, or as CSV.
#pragma once

#include "awk/values/characters.h"
#include "awk/values/field_spans.h"
#include "awk/values/matcher.h"

namespace tstr::awk {

class FieldRule {
 public:
  /// Splits at runs of blanks.
  FieldRule() = default;

  /// For FS, or a string that is passed to split(). Between paragraphs, newlines separate too.
  static FieldRule for_separator(std::string_view separator, Matchers& matchers,
                                 const Characters& characters, bool has_paragraphs = false);
  static FieldRule at_characters(const Characters& characters);
  static FieldRule at_matches(std::shared_ptr<Matcher> separator);
  static FieldRule of_matches(std::shared_ptr<Matcher> field);
  /// Fails if the text is not valid as FIELDWIDTHS.
  static FieldRule of_widths(std::string_view widths, const Characters& characters);
  static FieldRule csv() { return FieldRule(Kind::kCsv, ByteSet(",")); }

  /// Replaces `fields` with the first `most` fields. They are views into `text`, except in a CSV
  /// row with quotes, where they are valid until another text is split.
  [[gnu::always_inline]] void split(std::string_view text, size_t most, FieldSpans& fields) {
    if (kind_ == Kind::kBlanks) return fields.split_at_runs(separators_, text, most);
    if (kind_ == Kind::kBytes && !text.empty())
      return fields.split_at_each(separators_, text, most);
    split_otherwise(text, most, fields);
  }

  /// Finds the field that is `skipped` before the last, without splitting the text. Returns nothing
  /// if there is no such field, or if this rule cannot work backward.
  std::optional<std::string_view> find_from_end(std::string_view text, size_t skipped) const;

 private:
  enum class Kind : uint8_t {
    kBlanks,
    kBytes,
    kRunsOfBytes,
    kCharacters,
    kSeparators,
    kMatches,
    kWidths,
    kCsv
  };
  static constexpr ByteSet kBlanks{" \t\n"};
  struct Width {
    size_t skipped;
    size_t size;
  };

  explicit FieldRule(Kind kind, const ByteSet& separators = {})
      : kind_(kind), separators_(separators) {}

  void split_otherwise(std::string_view text, size_t most, FieldSpans& fields);
  void split_at_runs(std::string_view text, size_t most, FieldSpans& fields) const;
  void split_by_widths(std::string_view text, size_t most, FieldSpans& fields) const;
  void split_csv(std::string_view text, size_t most, FieldSpans& fields);
  std::string_view take_quoted_field(std::string_view text, size_t& at);

  Kind kind_ = Kind::kBlanks;
  ByteSet separators_ = kBlanks;
  const Characters* characters_ = nullptr;
  std::shared_ptr<Matcher> pattern_;
  std::vector<Width> widths_;
  std::vector<char> unquoted_;
};

}  // namespace tstr::awk
