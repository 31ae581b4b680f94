// Operations that count characters, or take, move and add them by position.
#pragma once

#include <string>

#include "ops/operation.h"
#include "value/index.h"

namespace tstr::ops {

enum class Unit : uint8_t { kCodePoint, kGrapheme };

Edit length(Unit unit);
Edit bytelength();
Edit range(Index first, Index last, Unit unit);
Edit replace(Index first, Index last, std::string text, Unit unit);
Edit reverse(Unit unit);
Edit repeat(size_t count);
Edit surround(const std::string& before, const std::string& after);
Edit wordstart(Index index);
Edit wordend(Index index);

/// If `fixed`, these keep the length: by blanks at the end, or by cutting there.
Edit drop(size_t count, bool fixed);
Edit insert(Index index, std::string text, bool fixed);

}  // namespace tstr::ops
