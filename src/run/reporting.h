// The messages that every mode prints: warnings at the start of an input, errors about an input,
// and a summary or a hint at the end.
#pragma once

#include <cstdint>
#include <string_view>

#include "io/reader.h"
#include "run/job.h"

namespace tstr {

/// The values are the exit statuses.
enum class Result : uint8_t { kSatisfied, kUnsatisfied, kFailed };

/// Returns whether the input is in a compressed format that cannot be decompressed.
bool warn_of_unsupported_compression(const Reader& reader, std::string_view name,
                                     Listener& listener);

/// Prints the warnings that the start of an input calls for, and keeps a sample in `outcome` if a
/// hint may need it. It also notes there if this input or the command itself got a warning.
void warn_about_input(const Advisor* advisor, Reader& reader, std::string_view name,
                      Listener& listener, Outcome& outcome);

/// The same for the job's texts.
void warn_about_texts(const Job& job, Listener& listener, Outcome& outcome);

/// For a result that is to replace its input. If this warns, it notes that in `outcome`.
void warn_if_nothing_passed(const Job& job, std::string_view name, Listener& listener,
                            Outcome& outcome);

/// Reports a RecordError, and returns whether to go on to the next input. It rethrows other errors.
bool report_failure(const std::exception_ptr& failure, const std::string& path, Reporter& reporter);

Result finish_run(const Job& job, const Outcome& outcome, bool has_failed, Listener& listener);

}  // namespace tstr
