// Cuts a file or the output of a command into awk's records. They are views into a Reader's chunk.
#pragma once

#include "awk/values/matcher.h"
#include "awk/values/value.h"
#include "io/reader.h"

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

class RecordReader : Source {
 public:
  struct Hooks {
    /// Called before the text of earlier records is overwritten.
    std::function<void()> before_refill = [] {};
    /// Called with the text that is then in memory.
    std::function<void(std::string_view text)> after_refill = [](std::string_view /*text*/) {};
    /// Called before a read from this file would block.
    std::function<void(const File& file)> before_waiting;
    /// What the run adds to these is not read.
    const FileSet* outputs;
  };

  RecordReader(File file, Hooks hooks);

  /// Returns false at the end. The separator can be different on each call. Throws InputError.
  bool next(const RecordSeparator& separator, std::string_view& record) {
    if (separator.kind == RecordSeparator::Kind::kByte) {
      if (const size_t end = rest_.find(separator.byte); end != std::string_view::npos) {
        record = take({0, end, end + 1});
        return true;
      }
    }
    return read_next(separator, record);
  }

  /// Whether any bytes are left. It may wait for them.
  bool has_more();
  /// The text that ended the last record.
  std::string_view terminator() const { return terminator_; }
  /// The text after the last record that has been read from the file so far.
  std::string_view buffered() const { return rest_; }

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

  size_t read(std::span<char> into) override;
  bool read_next(const RecordSeparator& separator, std::string_view& record);
  /// Drops each CR that is part of a line end in a CSV row, inside quotes too.
  std::string_view without_crs(std::string_view row);
  void refill(const RecordSeparator& separator);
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
  /// How many bytes in front of `rest_` can be read. It is 0 only at the start of the file.
  size_t bytes_before() const { return rest_.data() == chunk_.bytes.view().data() ? 0 : 1; }

  Hooks hooks_;
  Listener silent_;
  FileSource file_;
  InputOptions options_{.raw = true, .max_record = kLongestText};
  Reader reader_{*this, options_, false};
  Chunk chunk_;
  std::string_view rest_;
  std::string_view terminator_;
  std::string without_crs_;

  // The matches of a pattern are found in batches. They are valid only while the records are taken
  // with that pattern, so that `rest_` starts at `matches_from_`.
  std::shared_ptr<Matcher> matched_pattern_;
  std::vector<std::string_view> matches_;
  const char* matches_from_ = nullptr;
  size_t batch_ = 1;
};

}  // namespace tstr::awk
