// The parts of awk that are no expression, each with the operation that does its job.
#pragma once

#include <string_view>

namespace tstr::expr {

/// If `rest` starts with a statement, an assignment or an array, what to write instead.
std::string_view mend_for_statement(std::string_view rest);

/// The same for one of awk's own names that is not here.
std::string_view mend_for_name(std::string_view name);

}  // namespace tstr::expr
