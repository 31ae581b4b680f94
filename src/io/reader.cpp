#include "io/reader.h"

#include <algorithm>
#include <utility>

#include "io/paragraphs.h"
#include "util/utf8.h"

namespace tstr {
namespace {

constexpr size_t kPieceSize = size_t{256} << 10;

/// The offset after the last `byte` at or after `from`; 0 if there is none.
size_t past_last(std::string_view bytes, char byte, size_t from) {
  if (from >= bytes.size()) return 0;
  const size_t end = platform::past_last(bytes.substr(from), byte);
  return end == 0 ? 0 : from + end;
}

/// A final CR may be half of a CRLF.
std::string_view without_final_cr(std::string_view bytes) {
  return bytes.substr(0, bytes.size() - (bytes.ends_with('\r') ? 1 : 0));
}

/// Whether a lone CR ends the first row of a table, as old Macs write it. Such a table can still
/// have an LF in a quoted cell, or at its end.
bool first_row_ends_in_cr(std::string_view rows, bool has_quoting) {
  const std::string_view line = rows.substr(0, rows.find('\n'));
  const std::string_view before_end = line.substr(0, line.find_last_not_of('\r') + 1);
  bool is_quoted = false;
  return std::any_of(before_end.begin(), before_end.end(), [&](char c) {
    is_quoted ^= has_quoting && c == '"';
    return c == '\r' && !is_quoted;
  });
}

}  // namespace

Reader::Reader(Source& source, const InputOptions& options, bool gives_pieces,
               bool must_encode_back)
    : source_(source),
      options_(options),
      gives_pieces_(gives_pieces),
      owes_record_(options.records == Records::kWhole) {
  const bool has_lines =
      options.records == Records::kLines || options.records == Records::kParagraphs;
  if (!has_lines || options.raw || options.cr_is_text) cr_role_ = CrRole::kText;
  // To JSON, a lone CR is only whitespace.
  if (!cr_role_ && options.table.syntax == TableSyntax::kJson) cr_role_ = CrRole::kPartOfCrLf;
  try {
    input_.emplace(source, options, must_encode_back);
  } catch (const Error& error) {
    throw InputError(error, 0);
  }
}

void Reader::read_more(Buffer& bytes) {
  if (pending_error_) std::rethrow_exception(pending_error_);
  try {
    ended_ = !input_->read(bytes);
  } catch (const InputError&) {
    throw;
  } catch (const Error& error) {
    throw InputError(error, line_ + count_byte(bytes.view(), '\n'));
  }
}

void Reader::read_ahead_while(auto is_wanted) {
  try {
    while (!ended_ && is_wanted()) read_more(carried_);
  } catch (const InputError&) {
    pending_error_ = std::current_exception();
  }
}

bool Reader::looks_binary() {
  constexpr size_t kExamined = size_t{8} << 10;
  read_ahead_while([&] { return carried_.size() < kExamined; });
  return carried_.view().substr(0, kExamined).find('\0') != std::string_view::npos;
}

InputSample Reader::sample() {
  read_ahead_while([&] {
    return carried_.size() < InputSample::kLargest &&
           (carried_.empty() || (options_.records == Records::kWhole && !gives_pieces_) ||
            source_.is_ready());
  });
  const std::string_view text = carried_.view().substr(0, InputSample::kLargest);
  return {std::string(text.substr(0, utf8::complete_prefix(text))),
          ended_ && text.size() == carried_.size(), encoding().has_bom};
}

const TableStart* Reader::start_table() {
  if (!options_.is_table()) return nullptr;
  // Past this size it is tried again only when the text has doubled, to keep the time linear.
  constexpr size_t kCheap = size_t{256} << 10;
  for (size_t tried = 0;; read_more(carried_)) {
    const std::string_view text = carried_.view();
    // Searching an empty text would throw, and a process's first exception takes milliseconds.
    if (!ended_ && text.empty()) continue;
    if (!ended_ && tried > kCheap && text.size() < 2 * tried) continue;
    tried = text.size();
    if (detect_cr_role(text, 0) &&
        (table_ = find_table_start(text, ended_, options_.table, options_.terminator(), *cr_role_)))
      break;
    if (text.size() > options_.max_record) throw RecordError(TooLarge(options_.max_record), 1);
  }
  line_ += count_terminators(carried_.view().substr(0, table_->size));
  carried_.remove_prefix(table_->size);
  return &*table_;
}

/// Decides whether a lone CR ends a line. Returns false if it is too soon to tell.
bool Reader::detect_cr_role(std::string_view bytes, size_t searched) {
  if (cr_role_) return true;
  const std::string_view seen = bytes.substr(0, kLineEndsSeenIn);
  const bool has_newline =
      past_last(seen, '\n', searched) > 0 &&
      !(options_.is_table() &&
        first_row_ends_in_cr(seen, options_.table.syntax == TableSyntax::kCsv));
  if (!has_newline && bytes.size() < kLineEndsSeenIn && !ended_) return false;
  cr_role_ = has_newline ? CrRole::kPartOfCrLf : CrRole::kEndsLine;
  return true;
}

size_t Reader::end_of_rows(std::string_view bytes) {
  if (scanned_ == 0)
    rows_.emplace(table_->format.csv->with_cr_ending_rows(cr_role_ == CrRole::kEndsLine),
                  options_.table.comment);
  if (!ended_) bytes = without_final_cr(bytes);
  if (!options_.table.comment.empty()) {
    // Whether a line is a comment is not known until enough of it has been read.
    const size_t cr_end = cr_role_ == CrRole::kEndsLine ? past_last(bytes, '\r', scanned_) : 0;
    bytes = bytes.substr(0, std::max({scanned_, past_last(bytes, '\n', scanned_), cr_end}));
  }
  size_t end = 0;
  rows_->scan(bytes.substr(scanned_), [&](const csv::RowScanner::Word& word) {
    if (word.ends != 0)
      end = scanned_ + word.offset + static_cast<size_t>(std::bit_width(word.ends));
  });
  scanned_ = bytes.size();
  return end;
}

size_t Reader::end_of_json(std::string_view bytes) {
  if (std::exchange(scanned_, bytes.size()) == 0) objects_.emplace(table_->is_json_array);
  return objects_->find_end(bytes);
}

/// Returns the end of the last whole record, or 0. No terminator ends before `searched`.
size_t Reader::end_of_records(std::string_view bytes, size_t searched) {
  if (find_end_) return find_end_(bytes, searched);
  if (options_.records == Records::kWhole) return 0;
  if (table_ && table_->format.csv && table_->format.csv->has_quotes) return end_of_rows(bytes);
  if (table_ && table_->format.is_json && !options_.table.skips_invalid) return end_of_json(bytes);
  if (!cr_role_ && !detect_cr_role(bytes, std::exchange(searched, 0))) return 0;
  if (options_.records == Records::kParagraphs)
    return ParagraphFinder(*cr_role_).last_start(bytes, searched);
  const size_t end = past_last(bytes, bytes_of(options_.terminator())[0], searched);
  if (cr_role_ != CrRole::kEndsLine) return end;
  return std::max(
      end, past_last(ended_ ? bytes : without_final_cr(bytes), '\r', std::max(end, searched)));
}

size_t Reader::count_terminators(std::string_view bytes) const {
  if (options_.records == Records::kWhole) return 0;
  if (options_.records == Records::kNulTerminated) return count_byte(bytes, '\0');
  return count_line_ends(bytes, cr_role_.value_or(CrRole::kText));
}

bool Reader::next(Chunk& chunk) {
  if (is_stopped_ && !in_record_) return false;
  Buffer& bytes = chunk.bytes;
  bytes.clear();
  bytes.append(carried_.view());
  chunk.continues = false;
  chunk.table = table_ ? &*table_ : nullptr;
  scanned_ = 0;
  size_t end = 0;
  for (size_t searched = 0; (end = end_of_records(bytes.view(), searched)) == 0; read_more(bytes)) {
    searched = without_final_cr(bytes.view()).size();
    chunk.continues = !ended_ && gives_pieces_ && bytes.size() >= kPieceSize;
    if (ended_ || chunk.continues) {
      end = ended_ ? bytes.size() : std::min(searched, utf8::complete_prefix(bytes.view()));
      break;
    }
    if (!gives_pieces_ && cr_role_ && searched > options_.max_record) {
      throw RecordError(TooLarge(options_.max_record), line_);
    }
  }
  carried_.clear();
  carried_.append(bytes.view().substr(end));
  bytes.truncate(end);
  chunk.is_last = is_exhausted();
  chunk.cr_role = cr_role_.value_or(CrRole::kText);
  chunk.terminators = count_terminators(bytes.view());
  const bool is_piece_of_whole = chunk.continues && options_.records == Records::kWhole;
  chunk.first_line = std::exchange(
      line_, line_ + (is_piece_of_whole ? count_byte(bytes.view(), '\n') : chunk.terminators));
  chunk.resumes = std::exchange(in_record_, chunk.continues);
  return std::exchange(owes_record_, chunk.continues) || end > 0;
}

void Reader::put_back(std::string_view text) {
  const Buffer later = carried_;
  carried_.clear();
  carried_.append(text);
  carried_.append(later.view());
  line_ -= count_terminators(text);
}

size_t Reader::size_of_first(size_t records) {
  std::optional<Encoder> encoder;
  if (!encoding().is_utf8()) encoder.emplace(encoding());
  Buffer encoded;
  const auto size_of = [&](std::string_view text) {
    if (!encoder) return text.size();
    encoded.clear();
    encoder->encode(text, encoded);
    return encoded.size();
  };
  size_t size = records > 0 && encoding().has_bom ? size_of(utf8::kByteOrderMark) : 0;
  for (Chunk chunk; records > 0 && next(chunk);) {
    std::string_view text = chunk.bytes.view();
    if (chunk.terminators > records) {
      const std::string_view ends =
          cr_role_ == CrRole::kEndsLine ? "\r\n" : bytes_of(options_.terminator());
      size_t end = 0;
      for (size_t left = records; left > 0; --left) {
        end = text.find_first_of(ends, end);
        end += text.substr(end).starts_with("\r\n") ? 2U : 1U;
      }
      if (options_.records == Records::kParagraphs)
        end = end - 1 + ParagraphFinder(*cr_role_).first(text.substr(end - 1)).gap;
      text = text.substr(0, end);
    }
    size += size_of(text);
    records -= std::min(records, chunk.terminators);
  }
  return size;
}

}  // namespace tstr
