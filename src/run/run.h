// Runs a Job. Each mode has a function here, which reports its own errors and goes on to the other
// files where it can.
#pragma once

#include "run/chain_runner.h"
#include "run/reporting.h"

namespace tstr {

/// Chooses the function for the job's mode. If writing to `output` fails, it throws.
Result run_job(const Job& job, const File& output, Reporter& reporter);

/// Writes the results to `output`, or to the job's output file.
Result run_to_stream(const Job& job, const File& output, Reporter& reporter);

/// Reads only `source`, or the job's texts if it has any. It throws its errors.
Outcome run_source(const Job& job, Source& source, const Destination& output, Listener& listener);

/// Replaces each file. If asked to, it writes the names of those that changed.
Result run_in_place(const Job& job, const Destination& output, Reporter& reporter);

/// Writes the names of the files that run_in_place() would change.
Result run_check(const Job& job, const Destination& output, Reporter& reporter);

/// Writes the names of the inputs on which the chain has an effect.
Result run_listing(const Job& job, const Destination& output, Reporter& reporter);

/// Writes how run_in_place() would change each file.
Result run_diff(const Job& job, const Destination& output, Reporter& reporter);

/// Whether a walk found this file but has to leave it out.
bool is_left_out_of_walk(const InputPaths& paths, const InputFile& file, const FileSource& source,
                         Reader& reader, Listener& listener);

/// Warns and returns true if the file is binary, and so must not be edited.
bool skips_as_binary(const InputOptions& input, Reader& reader, std::string_view name,
                     Listener& listener);

/// Returns each file once. If any cannot be edited in place, it reports why and returns nothing.
std::optional<std::vector<EditedFile>> files_to_edit(const std::vector<std::string>& paths,
                                                     const EditOptions& options,
                                                     Reporter& reporter);

/// Makes the same check on the job's FILEs, apart from the directories that it walks.
bool can_edit_named_files(const Job& job, Reporter& reporter);

}  // namespace tstr
