#include "ops/fields/columns.h"

#include <utility>

namespace tstr::ops {

Edit field(const Fields& fields, const std::string& joiner, bool keeps_undivided) {
  return line_writing_edit(joiner, [fields = fields, joiner, keeps_undivided](
                                       std::string_view subject, Buffer& out) mutable {
    if (keeps_undivided && !fields.is_divided(subject)) return out.append(subject);
    bool is_first = true;
    const auto add = [&](std::string_view text) {
      if (!std::exchange(is_first, false)) out.append(joiner);
      out.append(text);
    };
    // A missing field that is named alone keeps its column, as in awk.
    fields.for_each(subject, add, [&](bool is_single) {
      if (is_single) add("");
    });
  });
}

Edit enumerate() {
  Edit edit = writing_edit([number = int64_t{0}](std::string_view subject, Buffer& out) mutable {
    out.append_integer(++number);
    out.append('\t');
    out.append(subject);
  });
  edit.order = Order::kInput;
  return edit;
}

}  // namespace tstr::ops
