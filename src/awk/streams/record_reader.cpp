#include "awk/streams/record_reader.h"

#include <fcntl.h>
#include <unistd.h>

#include "system/platform.h"

namespace tstr::awk {
namespace {

/// Returns the offset of the first newline outside quotes. As in gawk, every quote counts.
size_t end_of_csv_row(std::string_view text) {
  size_t quotes = 0;
  for (size_t at = 0, end = 0; (end = text.find('\n', at)) != std::string_view::npos;
       at = end + 1) {
    quotes += count_byte(text.substr(at, end - at), '"');
    if (quotes % 2 == 0) return end;
  }
  return std::string_view::npos;
}

/// Drops each CR that is part of a line end, inside quotes too.
std::string_view without_line_end_crs(std::string_view row, std::string& scratch) {
  if (row.ends_with('\r')) row.remove_suffix(1);
  scratch.clear();
  size_t done = 0;
  for (size_t at = 0; (at = row.find("\r\n", done)) != std::string_view::npos; done = at + 1)
    scratch += row.substr(done, at - done);
  return done == 0 ? row : scratch += row.substr(done);
}

}  // namespace

File RecordReader::open(const std::string& path) {
  if (path.find('\0') != std::string::npos) throw SystemError("", EINVAL);
  File file = path == "-" || path == "/dev/stdin" ? File::duplicate(STDIN_FILENO)
                                                  : File::open(path, O_RDONLY);
  if (S_ISDIR(file.status().st_mode)) throw SystemError("", EISDIR);
  return file;
}

RecordReader::RecordReader(File file, Hooks hooks)
    : hooks_(std::move(hooks)), file_(std::move(file), silent_) {
  file_.end_before_own_output(*hooks_.outputs);
}

size_t RecordReader::read(std::span<char> into) {
  if (!file_.is_ready()) hooks_.before_waiting(file_.file());
  return file_.read(into);
}

bool RecordReader::read_next(const RecordSeparator& separator, std::string_view& record) {
  while (true) {
    const bool is_complete = reader_.is_exhausted();
    if (const std::optional<Cut> cut = find_cut(separator, rest_, bytes_before(), is_complete)) {
      record = take(*cut);
      if (separator.kind == RecordSeparator::Kind::kCsv && record.find('\r') < record.size()) {
        hooks_.before_refill();
        record = without_line_end_crs(record, without_crs_);
      }
      return true;
    }
    if (is_complete) return false;
    refill(separator);
  }
}

bool RecordReader::has_more() {
  if (rest_.empty() && !reader_.is_exhausted()) refill({});
  return !rest_.empty();
}

void RecordReader::refill(const RecordSeparator& separator) {
  hooks_.before_refill();
  // One earlier byte is kept, so that ^ in a pattern matches only at the start of the file.
  const size_t before = bytes_before();
  reader_.put_back({rest_.data() - before, rest_.size() + before});
  size_t tried = rest_.size();
  reader_.end_chunks_with([&](std::string_view bytes, size_t searched) -> size_t {
    if (separator.kind == RecordSeparator::Kind::kByte) {
      const size_t from = std::max(searched, before);
      const size_t end = platform::past_last(bytes.substr(from), separator.byte);
      return end == 0 ? 0 : from + end;
    }
    // Past this size it is tried again only when the text has doubled, to keep the time linear.
    constexpr size_t kCheap = size_t{256} << 10;
    const std::string_view text = bytes.substr(before);
    if (text.size() == tried || (tried > kCheap && text.size() < 2 * tried)) return 0;
    tried = text.size();
    return find_cut(separator, text, before, false) ? bytes.size() : 0;
  });
  rest_ = {};
  reader_.next(chunk_);
  rest_ = chunk_.bytes.view().substr(before);
  hooks_.after_refill(rest_);
}

std::optional<RecordReader::Cut> RecordReader::find_cut(const RecordSeparator& separator,
                                                        std::string_view text, size_t before,
                                                        bool is_complete) {
  using Kind = RecordSeparator::Kind;
  if (text.empty()) return std::nullopt;
  if (separator.kind == Kind::kEmptyLines) return cut_paragraph(text, is_complete);
  if (separator.kind == Kind::kPattern) {
    if (const auto cut = cut_at_pattern(*separator.pattern, text, before, is_complete)) return cut;
  } else {
    const size_t end =
        separator.kind == Kind::kCsv ? end_of_csv_row(text) : text.find(separator.byte);
    if (end != std::string_view::npos) return Cut{0, end, end + 1};
  }
  return is_complete ? std::optional(Cut{0, text.size(), text.size()}) : std::nullopt;
}

std::optional<RecordReader::Cut> RecordReader::cut_paragraph(std::string_view text,
                                                             bool is_complete) {
  const size_t begin = text.find_first_not_of('\n');
  if (begin == std::string_view::npos) return std::nullopt;
  const size_t end = text.find("\n\n", begin);
  if (end == std::string_view::npos) {
    if (!is_complete) return std::nullopt;
    return Cut{begin, text.size() - (text.ends_with('\n') ? 1 : 0), text.size()};
  }
  const size_t next = std::min(text.find_first_not_of('\n', end), text.size());
  // More empty lines may follow, but a paragraph that has arrived is not held back for them.
  if (next == text.size() && !is_complete && file_.is_ready()) return std::nullopt;
  return Cut{begin, end, next};
}

std::optional<RecordReader::Cut> RecordReader::cut_at_pattern(Matcher& pattern,
                                                              std::string_view text, size_t before,
                                                              bool is_complete) {
  // A match is taken as final when at least this much text follows it.
  constexpr size_t kMargin = 256;
  // The window grows, so that the time for a record does not depend on the size of the chunk.
  for (size_t window = 4 * kMargin;; window *= 2) {
    const size_t size = std::min(window, text.size());
    const std::string_view seen(text.data() - before, before + size);
    regex::Span found;
    pattern.for_each({seen, before}, [&](regex::Span match) {
      if (match.size() > 0) found = match;
      return !found.found();
    });
    const auto is_final = [&] {
      if (found.end + kMargin <= seen.size()) return true;
      if (size < text.size()) return false;
      const bool may_grow = found.end == seen.size() &&
                            utf8::length(found.in(seen)) < pattern.pattern().root.max_length;
      return is_complete || (!may_grow && !file_.is_ready());
    };
    if (found.found() && is_final()) return Cut{0, found.begin - before, found.end - before};
    if (size == text.size()) return std::nullopt;
  }
}

}  // namespace tstr::awk
