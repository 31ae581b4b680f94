// Operations that measure the length of text, or find the bounds of a word in it.
#pragma once

#include "ops/character_indexer.h"
#include "ops/operation.h"
#include "unicode/unicode.h"

namespace tstr::ops {

Edit length(Unit unit);
Edit bytelength();
Edit width();
Edit wordstart(Index index, CharClass word_class);
Edit wordend(Index index, CharClass word_class);

}  // namespace tstr::ops
