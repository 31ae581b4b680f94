#include "io/splitter.h"

#include <cstring>
#include <utility>

#include "io/paragraphs.h"
#include "text/line_ends.h"
#include "util/utf8.h"

namespace tstr {
namespace {

/// ASCII text in UTF-16 without a byte-order mark is valid UTF-8. Returns "le", "be" or nothing.
std::string_view apparent_utf16(std::string_view first_line) {
  constexpr size_t kExamined = 8;
  if (first_line.size() < kExamined) return {};
  const bool is_big = first_line[0] == '\0';
  for (size_t at = 0; at < kExamined; ++at) {
    if ((first_line[at] == '\0') != (is_big == (at % 2 == 0))) return {};
  }
  return is_big ? "be" : "le";
}

}  // namespace

void Splitter::feed(Chunk& chunk, const Warn& warn) {
  std::string_view rest = chunk.bytes.view();
  line_ = chunk.first_line;
  resumes_ = chunk.resumes;
  if (chunk.table != nullptr && chunk.table->format.is_json) return feed_json(chunk);
  warn_ = warn && !utf8::is_valid(rest) ? &warn : nullptr;
  if (warn && line_ == 1 && !resumes_ && options_.records != Records::kNulTerminated) {
    if (const std::string_view order = apparent_utf16(rest.substr(0, rest.find('\n')));
        !order.empty()) {
      warn(1, {"the input looks like UTF-16 without a byte-order mark",
               with_facts(Problem::kLooksLikeUtf16, order)});
      warn_ = nullptr;
    }
  }
  if (options_.records == Records::kParagraphs) return feed_paragraphs(chunk);
  if (chunk.table != nullptr && chunk.table->format.csv) return feed_rows(chunk);
  if (options_.records == Records::kNulTerminated) {
    for (size_t end = 0; (end = rest.find('\0')) != std::string_view::npos;
         rest.remove_prefix(end + 1)) {
      send(Record{rest.substr(0, end), Ending::kNul, line_++});
    }
  } else if (chunk.terminators > 0) {
    // A chunk with a terminator ends in one.
    return feed_lines({chunk.bytes.data(), rest.size()}, chunk.terminators, chunk.cr_role);
  }
  if (chunk.terminators == 0)
    send(Record{rest, chunk.continues ? Ending::kMore : Ending::kNone, line_});
}

/// Sends ordinary rows (one line, not blank, not too wide) in blocks, and the others singly.
void Splitter::feed_rows(Chunk& chunk) {
  const std::string_view bytes = chunk.bytes.view();
  const csv::Dialect dialect =
      chunk.table->format.csv->with_cr_ending_rows(chunk.cr_role == CrRole::kEndsLine);
  const size_t width = chunk.table->most_cells();
  size_t plain = 0;  // The start of the ordinary rows that are not yet sent.
  size_t count = 0;
  size_t begin = 0;  // The start of the current row.
  const auto send_plain = [&] {
    if (count > 0) feed_lines({chunk.bytes.data() + plain, begin - plain}, count, chunk.cr_role);
    line_ += std::exchange(count, 0);
  };
  size_t separators = 0;
  bool has_quoted_end = false;
  csv::RowScanner(dialect, options_.table.comment).scan(bytes, [&](csv::RowScanner::Word word) {
    for (; word.ends != 0; word.ends &= word.ends - 1) {
      const size_t end = word.offset + static_cast<size_t>(std::countr_zero(word.ends));
      if (bytes[end] == '\r' && bytes.substr(end).starts_with("\r\n")) continue;
      const uint64_t before = word.ends ^ (word.ends - 1);
      const char first = bytes[begin + (bytes[begin] == '"' ? 1 : 0)];
      const bool is_wide =
          separators + static_cast<size_t>(std::popcount(word.separators & before)) >= width;
      if (has_quoted_end || (word.quoted_ends & before) != 0 || is_wide ||
          ((first == dialect.separator || byte_of(first) <= '"') &&
           csv::is_blank(bytes.substr(begin, end - begin), dialect))) {
        send_plain();
        feed_unusual_row(bytes.substr(begin, end + 1 - begin), is_wide, chunk);
        plain = end + 1;
      } else {
        ++count;
      }
      begin = end + 1;
      separators = 0;
      has_quoted_end = false;
      word.separators &= ~before;
      word.quoted_ends &= ~before;
    }
    separators += static_cast<size_t>(std::popcount(word.separators));
    has_quoted_end |= word.quoted_ends != 0;
  });
  send_plain();
  if (begin < bytes.size()) feed_unusual_row(bytes.substr(begin), separators >= width, chunk);
}

/// `row` includes its line end, if it has one. It is wide if it has more cells than the header.
void Splitter::feed_unusual_row(std::string_view row, bool is_wide, const Chunk& chunk) {
  const csv::Dialect dialect =
      chunk.table->format.csv->with_cr_ending_rows(chunk.cr_role == CrRole::kEndsLine);
  const size_t line = std::exchange(line_, line_ + count_line_ends(row, chunk.cr_role));
  if (options_.table.is_comment(row)) return other_text_.other_text(row, line);
  csv::RowEnds ends = csv::first_row(row, dialect);
  check_quotes(ends, row, line, chunk.cr_role);
  if (chunk.cr_role == CrRole::kText && row.ends_with('\n')) ends.text = row.size() - 1;
  const std::string_view text = row.substr(0, ends.text);
  if (csv::is_blank(text, dialect) &&
      !(chunk.table->has_one_column && csv::is_lone_quoted_cell(text, dialect)))
    return other_text_.other_text(row, line);
  const size_t width = chunk.table->most_cells();
  if (is_wide && csv::has_text_after_cells(text, width, dialect)) {
    const bool has_cr = csv::first_row(text, dialect.with_cr_ending_rows()).text < text.size();
    throw RecordError(
        {"this row has more cells than the header, which has ", width,
         has_cr
             ? Message(
                   "; the row contains a carriage return, so the file may have mixed line endings",
                   Problem::kMixedLineEnds)
             : Message(advice_on_extra_cells(dialect),
                       dialect.has_quotes ? Problem::kTooManyCells : Message())},
        line);
  }
  send(Record{text, ending_of(row.substr(ends.text)), line});
}

/// Each record is sent as soon as it is validated, while the index still has its keys.
void Splitter::feed_json(Chunk& chunk) {
  using Kind = json::Part::Kind;
  json_->start(chunk.bytes.view(), chunk.first_line, chunk.table->is_json_array, chunk.is_last);
  while (const std::optional<json::Part> part = json_->next()) {
    if (part->kind == Kind::kLine || part->kind == Kind::kRecord) {
      skipped_.has_valid_line = true;
      send_json(*part, chunk.cr_role);
      continue;
    }
    if (part->kind == Kind::kInvalidLine) ++skipped_.count;
    if (!part->text.empty() && (part->kind == Kind::kOtherText || options_.table.keeps_invalid))
      other_text_.other_text(part->text, part->line);
  }
}

void Splitter::send_json(const json::Part& part, CrRole cr_role) {
  const auto send_with_keys = [this](const Record& record) {
    json_->keys().attach_to(record.text);
    send(record);
    json_->keys().detach();
  };
  const std::string_view text = part.text;
  const bool is_line = part.kind == json::Part::Kind::kLine;
  if (is_line && text.ends_with('\n')) {
    const Ending ending =
        cr_role != CrRole::kText && text.ends_with("\r\n") ? Ending::kCrLf : Ending::kLf;
    return send_with_keys(
        {text.substr(0, text.size() - bytes_of(ending).size()), ending, part.line});
  }
  const JsonSpacing spacing = options_.table.json_spacing;
  if (spacing == JsonSpacing::kDropped)
    return send_with_keys(
        {text, line_end_of(text) == "\r\n" ? Ending::kCrLf : Ending::kLf, part.line});
  if (is_line) return send_with_keys({text, Ending::kNone, part.line});
  if (spacing == JsonSpacing::kRefused) refuse_to_rewrite_json(part.line);
  const Spacing gap{"\n", std::string(part.gap)};
  send_with_keys({text, Ending::kNone, part.line, &gap});
}

void Splitter::feed_lines(std::span<char> lines, size_t count, CrRole cr_role) {
  const std::string_view bytes(lines.data(), lines.size());
  if (cr_role == CrRole::kText || bytes.find('\r') == std::string_view::npos) {
    return send_rows(Block{bytes, Ending::kLf, line_, count});
  }
  static constexpr Fingerprint kNewlines{ByteSet("\n")};
  static constexpr Fingerprint kLfAndCr{ByteSet("\r\n")};
  char* const data = lines.data();
  size_t begin = 0;   // The start of the current line.
  size_t run = 0;     // The start of the current run of lines with the same line end.
  size_t packed = 0;  // The end of the rewritten text of that run.
  Block block{{}, Ending::kLf, line_, 0};
  const auto send_run = [&] {
    block.lines = bytes.substr(run, packed - run);
    if (block.count > 0) send_rows(block);
    block = {{}, block.ending, block.first_line + block.count, 0};
    run = packed = begin;
  };
  Scanner(cr_role == CrRole::kEndsLine ? kLfAndCr : kNewlines, bytes).for_each([&](size_t at) {
    if (bytes[at] == '\r' && bytes.substr(at).starts_with("\r\n")) return true;
    const bool is_pair = bytes[at] == '\n' && at > begin && bytes[at - 1] == '\r';
    const Ending ending = is_pair ? Ending::kCrLf : bytes[at] == '\r' ? Ending::kCr : Ending::kLf;
    if (ending != block.ending) send_run();
    block.ending = ending;
    const size_t size = at - begin - (is_pair ? 1 : 0);
    std::memmove(data + packed, data + begin, size);
    packed += size;
    data[packed++] = '\n';
    ++block.count;
    begin = at + 1;
    return true;
  });
  send_run();
}

void Splitter::feed_paragraphs(const Chunk& chunk) {
  const ParagraphFinder finder(chunk.cr_role);
  std::string_view rest = chunk.bytes.view();
  const auto pass = [&](size_t size) {
    const std::string_view passed = rest.substr(0, size);
    line_ += count_byte(passed, line_end_of(passed).back());
    rest.remove_prefix(size);
  };
  if (const size_t gap = finder.gap(rest); gap > 0) {
    other_text_.other_text(rest.substr(0, gap), line_);
    pass(gap);
  }
  PackedLines packed;
  Spacing spacing;
  while (!rest.empty()) {
    const ParagraphEnds ends = finder.first(rest);
    const Ending ending = ending_of(rest.substr(ends.text, ends.line_end - ends.text));
    spacing.line_end = line_end_of(rest.substr(0, ends.line_end));
    if (chunk.cr_role == CrRole::kText ||
        (spacing.line_end == "\r" && chunk.cr_role != CrRole::kEndsLine))
      spacing.line_end = "\n";
    spacing.gap = rest.substr(ends.line_end, ends.gap - ends.line_end);
    std::string_view text = rest.substr(0, ends.text);
    const bool packs =
        spacing.line_end != "\n" && text.find(spacing.line_end) != std::string_view::npos;
    if (packs && packed.assign(text)) text = packed.text();
    send(Record{text, ending, line_, &spacing});
    pass(ends.gap);
  }
}

/// Sends the comments in a block as other text, and the runs of lines between them as blocks.
void Splitter::send_rows(const Block& block) {
  if (options_.table.comment.empty()) return send(block);
  Block run{{}, block.ending, block.first_line, 0};
  for_each_line(block.lines, [&](size_t begin, size_t end) {
    const std::string_view line = block.lines.substr(begin, end - begin);
    if (!options_.table.is_comment(line)) {
      run.lines = block.lines.substr(begin - run.lines.size(), run.lines.size() + line.size() + 1);
      ++run.count;
      return;
    }
    if (run.count > 0) send(run);
    other_text_.other_text(cat(line, bytes_of(block.ending)), run.first_line + run.count);
    run = {{}, block.ending, run.first_line + run.count + 1, 0};
  });
  if (run.count > 0) send(run);
}

void Splitter::send(const Block& block) {
  if (warn_ == nullptr && !resumes_ && block.lines.size() <= largest_) return sink_.block(block);
  // One of these lines must be sent on its own. The lines around it are still sent as blocks.
  std::string_view line = line_around(block.lines, 0);
  if (!resumes_ && block.lines.size() <= largest_) {
    const size_t valid = utf8::valid_prefix(block.lines);
    if (valid == block.lines.size()) return sink_.block(block);
    line = line_around(block.lines, valid);
  } else if (!resumes_) {
    size_t number = block.first_line;
    return for_each_line(block.lines, [&](size_t begin, size_t end) {
      send(Record{block.lines.substr(begin, end - begin), block.ending, number++});
    });
  }
  const std::string_view before(block.lines.data(), line.data());
  const size_t count = count_byte(before, '\n');
  if (count > 0) sink_.block({before, block.ending, block.first_line, count});
  send(Record{line, block.ending, block.first_line + count});
  if (count + 1 == block.count) return;
  send(Block{block.lines.substr(offset_after(block.lines, line)), block.ending,
             block.first_line + count + 1, block.count - count - 1});
}

void Splitter::send(const Record& record) {
  if (options_.table.is_comment(record.text))
    return other_text_.other_text(cat(record.text, bytes_of(record.ending)), record.line);
  if (record.text.size() > largest_) throw RecordError(TooLarge(largest_), record.line);
  if (warn_ != nullptr && !utf8::is_valid(record.text)) {
    const std::string_view valid = record.text.substr(0, utf8::valid_prefix(record.text));
    const size_t line =
        record.line + (options_.records == Records::kNulTerminated ? 0 : count_byte(valid, '\n'));
    (*std::exchange(warn_, nullptr))(
        line, {"the input is not valid UTF-8, so the invalid bytes are passed through unchanged",
               Problem::kInvalidUtf8});
  }
  resumes_ = false;
  sink_.record(record);
}

}  // namespace tstr
