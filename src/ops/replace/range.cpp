#include "ops/replace/range.h"

namespace tstr::ops {

Edit replace(Index first, Index last, std::string text, Unit unit) {
  return {[first, last, text = std::move(text), ruler = Ruler(unit)](std::string_view subject,
                                                                     Buffer& out) mutable {
    ruler.lay_on(subject);
    const int64_t from = ruler.position(first);
    const int64_t to = ruler.position(last);
    if (to < from || to < 0 || from >= static_cast<int64_t>(ruler.length())) return Edited{subject};
    out.append(subject.substr(0, ruler.offset(from)));
    out.append(text);
    out.append(subject.substr(ruler.offset(to + 1)));
    return Edited{out.view(), 1};
  }};
}

}  // namespace tstr::ops
