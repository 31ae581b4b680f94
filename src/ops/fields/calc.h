// The `calc` and `if` operations, which evaluate an awk expression for each record.
#pragma once

#include "expr/tree.h"
#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

using Expression = std::shared_ptr<const expr::Tree>;

/// `target` says whether the inputs are whole records or single fields.
Test condition(const Expression& expression, Layout& layout, SplitTarget target);
Edit calc(const Expression& expression, Layout& layout, SplitTarget target);

/// Adds the values as last fields. `input` is the field that x stands for.
Edit calc_as(const Expression& expression, const std::string& names,
             const std::optional<std::string>& input, Layout& layout);

}  // namespace tstr::ops
