// The check of all the FILEs of an edit in place, before the first is written.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/reporter.h"
#include "stream/job.h"

namespace tstr {

/// The names that were given for one file. There are several if they are hard links.
using FileNames = std::vector<std::string>;

/// The job's files, each once. If any cannot be edited in place it says why, and returns nothing.
std::optional<std::vector<FileNames>> files_to_edit(const Job& job, Reporter& reporter);

}  // namespace tstr
