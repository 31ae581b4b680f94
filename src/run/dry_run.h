// Finding out which files an edit would change, without writing anything.
#pragma once

#include "run/ordered_files.h"

namespace tstr {

/// Fills in the report. A chain that runs programs is not tried, and is taken to change the file
/// unless `must_be_sure`.
void dry_run(const Job& job, FileReport& report, FileRunner& runner, bool must_be_sure);

}  // namespace tstr
