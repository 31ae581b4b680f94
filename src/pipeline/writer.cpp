#include "pipeline/writer.h"

#include <utility>

#include "pipeline/steps.h"

namespace tstr {
namespace {

constexpr size_t kWorthNoCopy = size_t{24} << 10;
constexpr size_t kMostHeld = size_t{1} << 20;

Ending ending_to_write(Ending ending, const LineEndOptions& line_ends) {
  const bool ends_line = ending == Ending::kLf || ending == Ending::kCrLf || ending == Ending::kCr;
  return ends_line ? line_ends.eol.value_or(ending) : ending;
}

}  // namespace

void render(const Record& record, const LineEndOptions& line_ends, Buffer& out) {
  // A record that is a whole input has line ends inside it, and those are converted too.
  if (line_ends.eol.value_or(Ending::kNone) != Ending::kNone && !line_ends.is_raw) {
    append_with_line_end(record.text, bytes_of(*line_ends.eol), out);
  } else if (record.spacing != nullptr && record.spacing->line_end != "\n") {
    append_with_line_end(record.text, record.spacing->line_end, out);
  } else {
    out.append(record.text);
  }
  out.append(bytes_of(ending_to_write(record.ending, line_ends)));
  if (record.spacing != nullptr) render_other_text(record.spacing->gap, line_ends, out);
}

void render_other_text(std::string_view text, const LineEndOptions& line_ends, Buffer& out) {
  if (!line_ends.eol) return out.append(text);
  PackedLines packed;
  append_with_line_end(packed.assign(text) ? packed.text() : text, bytes_of(*line_ends.eol), out);
}

Writer::Writer(const WriterOptions& options, const Encoding& encoding, Spill spill,
               std::string_view& missing_terminator, const std::string_view& file)
    : options_(options),
      is_verbatim_(!options_.discards && !options.line_ends.eol && encoding.is_utf8() &&
                   !options.has_paragraphs),
      spill_(std::move(spill)),
      missing_terminator_(missing_terminator),
      file_(file) {
  if (options.display != nullptr && !options_.discards) decorator_.emplace(*options.display);
  if (!encoding.is_utf8()) encoder_.emplace(encoding);
}

void Writer::record(const Record& record) {
  if (decorator_) return write(decorator_->decorate(record, file_));
  write(record);
}

void Writer::context_record(const Record& record) {
  write(decorator_ ? decorator_->decorate_context(record, file_) : record);
}

void Writer::write(const Record& record) {
  Buffer& out = written_.bytes;
  written_.records += record.ending == Ending::kMore ? 0 : 1;
  const bool has_gap = record.spacing != nullptr && !record.spacing->gap.empty();
  written_.ends_open = (record.ending == Ending::kNone || record.ending == Ending::kMore) &&
                       !(has_gap && record.spacing->gap.ends_with('\n'));
  written_.lacks_gap = options_.has_paragraphs && record.spacing != nullptr && !has_gap;
  if (is_verbatim_ && !has_gap && record.text.size() >= kMostHeld) [[unlikely]] {
    spill_(out.view(), true);
    out.clear();
    spill_(record.text, true);
    out.append(bytes_of(record.ending));
  } else if (is_verbatim_ && record.ending == Ending::kLf) {
    out.append(record.text);
    out.append('\n');
  } else if (options_.discards) {
    return;
  } else if (encoder_) {
    rendered_.clear();
    rendered_.append(std::exchange(missing_terminator_, {}));
    render(record, options_.line_ends, rendered_);
    at_line({}, record.line, [&] { encoder_->encode(rendered_.view(), out); });
  } else {
    render(record, options_.line_ends, out);
  }
  spill_if_large();
}

void Writer::block(const Block& block) {
  if (decorator_ || (encoder_ && !options_.discards)) return RecordSink::block(block);
  written_.records += block.count;
  written_.ends_open = false;
  if (options_.discards) return;
  Buffer& out = written_.bytes;
  const Ending ending = ending_to_write(block.ending, options_.line_ends);
  if (ending != Ending::kLf) {
    for_each_line(block.lines, [&](size_t begin, size_t end) {
      out.append_slice(block.lines, begin, end);
      if (ending != Ending::kNone) out.append('\r');
      if (ending == Ending::kCrLf) out.append('\n');
    });
  } else if (!out.empty() || block.lines.size() < kWorthNoCopy ||
             !spill_(block.lines, block.lines.size() >= kMostHeld)) {
    out.append(block.lines);
  }
  spill_if_large();
}

void Writer::header(const Record& record) {
  write(record);
  --written_.records;
  written_.has_other_text = true;
}

void Writer::other_text(std::string_view text, size_t /*line*/) {
  if (options_.discards || !options_.keeps_other_text) {
    written_.lacks_other_text |= !std::ranges::all_of(text, ascii::is_space);
    return;
  }
  written_.has_other_text = true;
  written_.ends_open = !text.ends_with('\n') && !text.ends_with('\r') && !text.ends_with('\0');
  rendered_.clear();
  if (encoder_) rendered_.append(std::exchange(missing_terminator_, {}));
  render_other_text(text, options_.line_ends, rendered_);
  append(rendered_.view());
}

void Writer::spill_if_large() {
  if (written_.bytes.size() < kMostHeld) return;
  spill_(written_.bytes.view(), true);
  written_.bytes.clear();
}

void Writer::append(std::string_view text) {
  if (encoder_) return encoder_->encode(text, written_.bytes);
  written_.bytes.append(text);
}

void Writer::finish() {
  if (encoder_) encoder_->finish(written_.bytes);
}

}  // namespace tstr
