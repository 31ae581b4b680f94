// Everything that tstr does with Linux-specific calls. The build compiles either platform/linux.cpp
// or the portable fallback, platform/posix.cpp.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

#include "system/file.h"

namespace tstr::platform {

/// The offset after the last `byte`, or 0.
size_t past_last(std::string_view bytes, char byte);

/// The end to read, and the end to write. Programs that are run inherit neither.
std::pair<File, File> make_pipe();
/// If it is a pipe, asks for a larger buffer, so that its two ends take turns less often.
void widen_pipe(const File& file);
/// Sends what was written on its way to the disk, so that a later sync has less to wait for.
void start_sync(const File& file);
void copy_extended_attributes(const File& from, const File& to);

/// Whether the files in `directory` are the kernel's views of a process.
bool is_process_directory(const std::string& directory);
/// A short name for the directory at `path`, which lasts as long as `handle` is open.
std::optional<std::string> short_name_of_directory(const std::string& path, File& handle);

/// A lock lasts until this goes and the file that it was taken on is closed.
struct Lock {
  virtual ~Lock() = default;
};
/// Waits for the other users of an array.
std::unique_ptr<Lock> lock_array(const File& file, bool exclusive);
/// Null if another run is editing the file. A run never waits for one that waits for it.
std::unique_ptr<Lock> try_to_lock_for_edit(const File& file);
/// Lets the programs that this run is about to start know that it waits for them.
void mark_as_caller();

/// How many processors this process may be run on.
size_t allowed_processors();
/// Gets a new thread off the processor of its parent.
void move_elsewhere(std::jthread& thread);

}  // namespace tstr::platform
