// Operations that measure the subject, or a word in it.
#pragma once

#include "ops/operation.h"
#include "ops/ruler.h"

namespace tstr::ops {

Edit length(Unit unit);
Edit bytelength();
Edit width();
Edit wordstart(Index index);
Edit wordend(Index index);

}  // namespace tstr::ops
