// Finds out whether an edit would change a file, without writing anything.
#pragma once

#include "run/ordered_files.h"

namespace tstr {

/// A chain that runs programs is assumed to change the file, and is run only in Mode::kCheck.
void dry_run(const Job& job, FileReport& report, FileRunner& runner);

}  // namespace tstr
