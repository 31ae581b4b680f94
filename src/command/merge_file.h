// Reads the FILE of a `merge`, in the format of the input but with its own separator.
#pragma once

#include "command/arguments.h"
#include "ops/tables/join_table.h"

namespace tstr {

std::shared_ptr<const ops::JoinTable> read_merge_file(const Arguments& arguments);

}  // namespace tstr
