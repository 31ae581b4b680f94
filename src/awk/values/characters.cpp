#include "awk/values/characters.h"

#include "simd/vector_scan.h"

namespace tstr::awk {

void Characters::append_in_case(std::string_view text, LetterCase letter_case, Buffer& out) const {
  if (is_utf8_) {
    tstr::append_in_case(text, letter_case, out);
  } else {
    kernels().swap_case(text, letter_case == LetterCase::kUpper ? 'a' : 'A',
                        out.extend(text.size()));
  }
}

Characters::Index& Characters::index_of(const Value& value) {
  const std::string_view text = value.text();
  for (Index& index : indices_) {
    if (!index.value.holds_text() || index.value.text().data() != text.data()) continue;
    const size_t known = index.value.text().size();
    if (known == text.size()) return index;
    if (known > text.size() || !utf8::is_boundary(text, known)) continue;
    // The text has been extended since it was last seen.
    index.length += utf8::length(text.substr(known));
    index.value = Value(value);
    return index;
  }
  return indices_[oldest_++ % indices_.size()] = {value, utf8::length(text)};
}

size_t Characters::indexed_offset(const Value& value, size_t position) {
  const std::string_view text = value.text();
  Index& index = index_of(value);
  if (position >= index.length) return text.size();
  if (index.length == text.size()) return position;
  if (position < index.position / 2) index.position = index.offset = 0;
  for (; index.position > position; --index.position)
    index.offset -= utf8::decode_before(text, index.offset).size;
  index.offset = utf8::advance(text, index.offset, position - index.position);
  index.position = position;
  return index.offset;
}

}  // namespace tstr::awk
