#include "awk/streams/record_reader.h"

#include <unistd.h>

#include <algorithm>

#include "system/platform.h"

namespace tstr::awk {

RecordReader::RecordReader(File file, Hooks hooks)
    : hooks_(std::move(hooks)), file_(std::move(file), silent_) {
  file_.end_before_own_output(*hooks_.outputs);
}

size_t RecordReader::read(std::span<char> into) {
  if (!is_reading_chunk_ && !file_.is_ready()) hooks_.before_waiting(file_.file());
  return file_.read(into);
}

bool RecordReader::next(const RecordSeparator& separator, std::string_view& record) {
  while (!next_in_memory(separator, record)) {
    if (reader_.is_exhausted()) return false;
    refill(separator);
  }
  return true;
}

bool RecordReader::next_chunk(const RecordSeparator& separator, RecordChunk& out) {
  constexpr int kPauseMilliseconds = 10;
  // Each thread needs memory for the fields of its longest record.
  constexpr size_t kLongestRecord = size_t{16} << 10;
  reader_.put_back(cutter_.rest());
  cutter_.reset({});
  is_reading_chunk_ = true;
  out.was_awaited = false;
  for (bool may_go_on = true; may_go_on;) {
    out.was_awaited |= !file_.is_ready();
    if (out.was_awaited && !file_.file().is_ready(kPauseMilliseconds)) return false;
    // With exactly one read, a failure loses nothing, and next() can report it in its proper place.
    reader_.end_chunks_with(
        [has_read = false](std::string_view bytes, size_t /*searched*/) mutable {
          return std::exchange(has_read, true) ? bytes.size() : 0;
        });
    try {
      reader_.next(out.chunk);
    } catch (const InputError&) {
      return false;
    }
    const std::string_view text = out.chunk.bytes.view();
    const auto [bytes, records] =
        RecordCutter::all_but_last(separator, text, out.chunk.terminators);
    if (text.size() > (records + 2) * kLongestRecord) {
      reader_.put_back(text);
      return false;
    }
    may_go_on = !reader_.is_exhausted();
    reader_.put_back(text.substr(bytes));
    out.chunk.bytes.truncate(bytes);
    out.records = records;
    if (records > 0) return true;
  }
  return false;
}

bool RecordReader::may_have(size_t bytes) const {
  const struct stat& status = file_.status();
  return !S_ISREG(status.st_mode) ||
         status.st_size - lseek(file_.file().descriptor(), 0, SEEK_CUR) >=
             static_cast<off_t>(bytes);
}

bool RecordReader::has_more() {
  if (cutter_.rest().empty() && !reader_.is_exhausted()) refill({});
  return !cutter_.rest().empty();
}

void RecordReader::refill(const RecordSeparator& separator) {
  is_reading_chunk_ = false;
  hooks_.before_refill();
  const regex::Subject unread = cutter_.rest_in_context();
  const size_t before = unread.origin;
  reader_.put_back(unread.text);
  size_t tried = cutter_.rest().size();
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
    return RecordCutter::has_record(separator, {bytes, before}) ? bytes.size() : 0;
  });
  cutter_.reset({});
  reader_.next(chunk_);
  cutter_.reset({chunk_.bytes.view(), before});
  hooks_.after_refill(cutter_.rest());
}

}  // namespace tstr::awk
