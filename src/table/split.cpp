#include "table/split.h"

#include <utility>

#include "util/short_scan.h"

namespace tstr {

void split_at_blanks(std::string_view text, size_t most, std::vector<std::string_view>& fields) {
  // As in awk, a newline in a record of several lines counts as a blank.
  const auto is_not_blank = [](auto bytes) {
    return bytes != ' ' && bytes != '\t' && bytes != '\n';
  };
  size_t wanted = most - std::min(most, fields.size());
  size_t begin = 0;
  bool is_in_field = false;
  for (size_t base = 0; base <= text.size() && wanted > 0; base += 64) {
    const uint64_t bits = mark_bytes({text.data() + base, text.size() - base}, is_not_blank);
    uint64_t edges = bits ^ (bits << 1 | (is_in_field ? 1 : 0));
    const auto take_edge = [&] {
      return base +
             static_cast<size_t>(std::countr_zero(std::exchange(edges, edges & (edges - 1))));
    };
    for (; edges != 0 && wanted > 0; --wanted, is_in_field = false) {
      if (!std::exchange(is_in_field, true)) begin = take_edge();
      if (edges == 0) break;
      fields.emplace_back(text.data() + begin, take_edge() - begin);
    }
  }
}

}  // namespace tstr
