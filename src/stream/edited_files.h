#pragma once

#include <optional>
#include <string>
#include <vector>

#include "stream/job.h"
#include "stream/reporter.h"

namespace tstr {

/// The job's files, each once. If any cannot be edited in place it says why, and returns nothing.
std::optional<std::vector<std::string>> files_to_edit(const Job& job, Reporter& reporter);

}  // namespace tstr
