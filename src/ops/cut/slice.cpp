#include "ops/cut/cut.h"

#include <algorithm>

#include "simd/vector_scan.h"
#include "unicode/graphemes.h"
#include "util/utf8.h"

namespace tstr::ops {

Edit range(Index first, Index last, Unit unit) {
  return slice_edit(
      [first, last, indexer = CharacterIndexer(unit)](std::string_view input) mutable {
        indexer.reset(input);
        const size_t end = indexer.offset(indexer.position(last) + 1);
        return input.substr(0, end).substr(std::min(indexer.offset(indexer.position(first)), end));
      });
}

Edit reverse(Unit unit) {
  if (unit == Unit::kGrapheme) {
    return writing_edit(
        [starts = std::vector<size_t>()](std::string_view input, Buffer& out) mutable {
          find_graphemes(input, starts);
          for (size_t i = starts.size() - 1; i > 0; --i)
            out.append_slice(input, starts[i - 1], starts[i]);
        });
  }
  return writing_edit([](std::string_view input, Buffer& out) {
    char* const start = out.extend(input.size());
    std::reverse_copy(input.begin(), input.end(), start);
    for (size_t at = ascii_prefix(input); at < input.size();) {
      const size_t size = utf8::decode(input, at).size;
      std::copy_n(input.data() + at, size, start + (input.size() - at - size));
      at += size;
    }
  });
}

Edit repeat(size_t count) {
  return writing_edit(
      [count](std::string_view input, Buffer& out) { out.append_repeated(input, count); });
}

Edit surround(const std::string& before, const std::string& after) {
  return line_writing_edit(before + after, [before, after](std::string_view input, Buffer& out) {
    out.append(before);
    out.append(input);
    out.append(after);
  });
}

Edit drop(size_t count, bool fixed) {
  return writing_edit([count, fixed](std::string_view input, Buffer& out) {
    const size_t kept = utf8::advance(input, 0, count);
    out.append(input.substr(kept));
    if (fixed) out.append(utf8::length(input.substr(0, kept)), ' ');
  });
}

Edit insert(Index index, std::string text, bool fixed) {
  // An index from the end names the last character of the result's insertion, so `end` appends.
  if (index.from_end) ++index.offset;
  return writing_edit([index, fixed, text = std::move(text)](std::string_view input, Buffer& out) {
    const size_t at = index.offset_in(input);
    out.append(input.substr(0, at));
    out.append(text);
    out.append(input.substr(at));
    if (fixed) out.truncate(utf8::advance(out.view(), 0, utf8::length(input)));
  });
}

Edit limit(size_t bytes, std::string ellipsis) {
  return writing_edit([bytes, ellipsis = std::move(ellipsis)](std::string_view input, Buffer& out) {
    const utf8::Limited limited = utf8::limit(input, bytes, ellipsis);
    out.append(limited.kept);
    out.append(limited.ellipsis);
  });
}

Edit replace(Index first, Index last, std::string text, Unit unit) {
  return {[first, last, text = std::move(text), indexer = CharacterIndexer(unit)](
              std::string_view input, Buffer& out) mutable {
    indexer.reset(input);
    const int64_t from = indexer.position(first);
    const int64_t to = indexer.position(last);
    if (to < from || to < 0 || from >= static_cast<int64_t>(indexer.length())) return Edited{input};
    out.append(input.substr(0, indexer.offset(from)));
    out.append(text);
    out.append(input.substr(indexer.offset(to + 1)));
    return Edited{out.view(), 1};
  }};
}

}  // namespace tstr::ops
