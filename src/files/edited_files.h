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

struct EditedFile {
  FileNames names;
  size_t size = 0;
};

/// The files, each once. If any cannot be edited in place it says why, and returns nothing.
std::optional<std::vector<EditedFile>> files_to_edit(const std::vector<std::string>& paths,
                                                     const Job& job, Reporter& reporter);

/// The same check, of the job's FILEs but the folders that it walks.
bool can_edit_named_files(const Job& job, Reporter& reporter);

}  // namespace tstr
