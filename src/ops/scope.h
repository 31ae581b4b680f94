// What `-field` and `-multiline` do to an operation, written once for all of its kind.
#pragma once

#include "ops/fields.h"
#include "ops/operation.h"

namespace tstr {

/// `operation`, with each of these fields of a record as its subject.
Operation on_fields(const Operation& operation, const Fields& fields);

/// `edit`, writing newlines as its subject has them.
Edit with_line_ends_of_subject(const Edit& edit);

}  // namespace tstr
