#include "ops/case/case.h"

#include "unicode/columns.h"
#include "unicode/unicode.h"
#include "util/message.h"

namespace tstr::ops {

Edit trim(Ends ends, std::optional<std::string> characters) {
  const CharTable table(characters ? CharSet::of_text(*characters)
                                   : members_of(CharClass::kSpace) | CharSet(U'\0'));
  return slice_edit([ends, table](std::string_view input) {
    size_t begin = 0;
    size_t end = input.size();
    while (ends != Ends::kRight && begin < end) {
      const auto [code, size] = utf8::decode(input, begin);
      if (!table.contains(code)) break;
      begin += size;
    }
    while (ends != Ends::kLeft && begin < end) {
      const auto [code, size] = utf8::decode_before(input, end);
      if (!table.contains(code)) break;
      end -= size;
    }
    return input.substr(begin, end - begin);
  });
}

Edit pad(size_t width, Ends ends, std::string fill) {
  const size_t fill_width = columns(fill);
  if (fill_width == 0) fail("cannot pad with ", quote(fill), ", which has zero width");
  return writing_edit(
      [width, ends, fill_width, fill = std::move(fill)](std::string_view input, Buffer& out) {
        const auto append_fill = [&](size_t count) {
          out.append_repeated(fill, count / fill_width);
          out.append(count % fill_width, ' ');
        };
        const size_t missing = width - std::min(width, columns(input));
        const size_t left = ends == Ends::kLeft ? missing : ends == Ends::kBoth ? missing / 2 : 0;
        append_fill(left);
        out.append(input);
        append_fill(missing - left);
      });
}

}  // namespace tstr::ops
