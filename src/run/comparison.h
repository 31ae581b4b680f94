// Runs a chain on a file, and pairs each part of the old text with what it becomes. Every record
// carries its line number, so this needs little memory unless a step holds records back.
#pragma once

#include "io/reader.h"
#include "run/job.h"

namespace tstr {

/// Receives the next part of both texts, in UTF-8. Every part but the last ends at a line end.
using TakePair = std::function<void(std::string_view old_text, std::string_view new_text)>;

Outcome compare_with_result(const Job& job, Reader& reader, std::string_view name,
                            const TakePair& take, Listener& listener);

}  // namespace tstr
