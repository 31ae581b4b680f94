// Finds out whether an edit would change a file, without writing anything.
#pragma once

#include "run/ordered_files.h"

namespace tstr {

/// A chain that runs programs is assumed to change the file, and is run only if `must_be_sure`.
void dry_run(const Job& job, FileReport& report, FileRunner& runner, bool must_be_sure);

}  // namespace tstr
