// Operations that take, move and add characters by position.
#pragma once

#include <string>

#include "ops/character_indexer.h"
#include "ops/operation.h"
#include "value/index.h"

namespace tstr::ops {

Edit range(Index first, Index last, Unit unit);
Edit reverse(Unit unit);
Edit repeat(size_t count);
Edit surround(const std::string& before, const std::string& after);

/// If `fixed`, these keep the length unchanged, by padding or truncating at the end.
Edit drop(size_t count, bool fixed);
Edit insert(Index index, std::string text, bool fixed);

Edit limit(size_t bytes, std::string ellipsis);

}  // namespace tstr::ops
