// `calc` and `if`: an expression of each record.
#pragma once

#include "expr/tree.h"
#include "ops/operation.h"
#include "table/fields.h"

namespace tstr::ops {

using Expression = std::shared_ptr<const expr::Tree>;

/// `subjects` says whether they are records, or under -field their fields.
Test condition(const Expression& expression, Layout& layout, SplitTarget subjects);
Edit calc(const Expression& expression, Layout& layout, SplitTarget subjects);

/// Adds the values as last fields. `subject` is the field that x stands for.
Edit calc_as(const Expression& expression, const std::string& names,
             const std::optional<std::string>& subject, Layout& layout);

}  // namespace tstr::ops
