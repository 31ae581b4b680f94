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

/// Returns the read end and the write end. Child processes inherit neither.
std::pair<File, File> make_pipe();
/// If `file` is a pipe, enlarges its buffer so that the reader and the writer block less often.
void widen_pipe(const File& file);
/// Starts flushing the file to disk, so that a later sync has less to wait for.
void start_sync(const File& file);
void copy_extended_attributes(const File& from, const File& to);

/// Whether the files in `directory` are the kernel's views of a process.
bool is_process_directory(const std::string& directory);
/// A short name for the directory at `path`, which lasts as long as `handle` is open.
std::optional<std::string> short_name_of_directory(const std::string& path, File& handle);

/// A lock is held until this object is destroyed and the locked file is closed.
struct Lock {
  virtual ~Lock() = default;
};
/// Waits for the other users of an array.
std::unique_ptr<Lock> lock_array(const File& file, bool exclusive);
/// Returns null if another process is editing the file, unless it is waiting for this one.
std::unique_ptr<Lock> try_to_lock_for_edit(const File& file);
/// Lets the child processes that are about to start know that this process is waiting for them.
void mark_as_caller();

/// How many processors this process may be run on.
size_t allowed_processors();
/// Moves a new thread off the processor that its parent is running on.
void move_elsewhere(std::jthread& thread);

}  // namespace tstr::platform
