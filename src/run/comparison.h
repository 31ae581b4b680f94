// The old text of a file beside the new. A record knows which line it stems from, so they are
// paired a record at a time, and nothing need be held unless a step holds records back.
#pragma once

#include "io/reader.h"
#include "io/reporter.h"
#include "run/job.h"

namespace tstr {

/// Takes the next stretch of each, in UTF-8. It is whole lines, unless it is the last.
using TakePair = std::function<void(std::string_view old_text, std::string_view new_text)>;

Outcome compare_with_result(const Job& job, Reader& reader, std::string_view name,
                            const TakePair& take, Listener& listener);

}  // namespace tstr
