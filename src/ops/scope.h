// `-field`, written once for every operation of a kind.
#pragma once

#include "ops/fields.h"
#include "ops/operation.h"

namespace tstr {

/// `operation`, with each of these fields of a record as its subject.
Operation on_fields(const Operation& operation, const Fields& fields);

}  // namespace tstr
