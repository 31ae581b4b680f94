#include "ops/replace/range.h"

namespace tstr::ops {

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
