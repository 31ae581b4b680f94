// An owning wrapper for a file descriptor, and the exception for a failed system call.
#pragma once

#include <sys/stat.h>

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "tstr/error.h"

namespace tstr {

/// A system call failed.
class SystemError : public Error {
 public:
  /// The message is `what`, if it is not empty, followed by the system's message for `number`.
  SystemError(std::string_view what, int number);
  int number() const { return number_; }

 private:
  int number_;
};

inline bool is_same_file(const struct stat& a, const struct stat& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/// An open descriptor. Its methods retry interrupted calls and short writes, and throw SystemError.
class File {
 public:
  File() = default;
  explicit File(int descriptor) : descriptor_(descriptor) {}
  File(File&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  File& operator=(File&& other) noexcept;
  ~File();

  static File open(const std::string& path, int flags, mode_t mode = 0);
  /// Returns a new descriptor for a stream that is already open.
  static File duplicate(int descriptor);

  int descriptor() const { return descriptor_; }
  explicit operator bool() const { return descriptor_ >= 0; }
  struct stat status() const;

  /// Waits for some bytes, and returns 0 only at the end.
  size_t read(std::span<char> into) const;
  /// Fills `into` unless the file ends first.
  size_t read_at(size_t offset, std::span<char> into) const;
  /// Passes everything from `offset` on to `take`, and returns the offset of the end.
  size_t read_pieces(size_t offset, const std::function<void(std::string_view piece)>& take) const;
  void write(std::string_view bytes) const;

  /// Waits until the written data is on disk, if the file system supports that.
  void sync() const;
  /// Some file systems report a failed write only here.
  void close();

  /// Whether a read would not have to wait, after waiting at most this long.
  bool is_ready(int milliseconds = 0) const;
  /// Waits until this file or `other` is readable. Returns false if `other` is readable.
  bool wait_for_input_unless(const File& other) const;

 private:
  int descriptor_ = -1;
};

}  // namespace tstr
