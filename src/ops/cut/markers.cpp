#include "ops/cut/cut.h"

#include "text/needle.h"
#include "util/utf8.h"

namespace tstr::ops {
namespace {

/// `keep(input, begin, end)` gets the marker's offsets. If there is none, `missing` bytes are kept.
Edit cut_at(const Marker& marker, size_t missing, auto keep) {
  return slice_edit([keep, missing, last = marker.last,
                     needle = Needle(fold(marker.text, marker.folding)),
                     folded = FoldedText(marker.folding)](std::string_view input) mutable {
    const std::string_view text = folded.assign(input);
    const size_t at = last ? needle.find_last(text) : needle.find(text);
    if (at == kNotFound) return input.substr(0, missing);
    const size_t begin = folded.original_offset(at);
    return keep(input, begin, folded.original_offset(at + needle.size()));
  });
}

constexpr size_t kAll = std::string_view::npos;

std::string_view from_marker(std::string_view input, size_t begin, size_t /*end*/) {
  return input.substr(begin);
}

}  // namespace

Edit before(const Marker& marker) {
  return cut_at(marker, kAll, [](std::string_view input, size_t begin, size_t /*end*/) {
    return input.substr(0, begin);
  });
}

Edit after(const Marker& marker, bool keeps_unmarked) {
  return cut_at(
      marker, keeps_unmarked ? kAll : 0,
      [](std::string_view input, size_t /*begin*/, size_t end) { return input.substr(end); });
}

Edit search(const Marker& marker) { return cut_at(marker, kAll, from_marker); }
Edit scan(const Marker& marker) { return cut_at(marker, 0, from_marker); }

Edit scan_back(Marker marker) {
  marker.last = true;
  return cut_at(marker, 0, [](std::string_view input, size_t /*begin*/, size_t end) {
    return input.substr(0, end);
  });
}

Edit skip(const Marker& marker) {
  return slice_edit(
      [folding = marker.folding,
       skipped = fold(utf8::decode(marker.text, 0).code, marker.folding)](std::string_view input) {
        while (!input.empty() && fold(utf8::decode(input, 0).code, folding) == skipped) {
          input.remove_prefix(utf8::decode(input, 0).size);
        }
        return input;
      });
}

}  // namespace tstr::ops
