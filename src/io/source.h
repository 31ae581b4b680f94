// The sources that an input's bytes are read from: a file, standard input or text in memory.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "io/reporter.h"
#include "system/file.h"
#include "system/file_set.h"
#include "text/record.h"

namespace tstr {

/// A function that receives output.
using Destination = std::function<void(std::string_view bytes)>;

class Source {
 public:
  virtual ~Source() = default;

  /// Waits for some bytes, and returns 0 only at the end.
  virtual size_t read(std::span<char> into) = 0;

  /// Whether a read would not have to wait.
  virtual bool is_ready() const { return true; }

  /// If this returns true, another thread may call interrupt() to end a read that waits.
  virtual bool share() { return true; }
  virtual void interrupt() {}
};

class TextSource final : public Source {
 public:
  explicit TextSource(std::string_view text) : rest_(text) {}

  size_t read(std::span<char> into) override {
    const size_t count = rest_.copy(into.data(), into.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

/// The name under which a FILE is reported.
std::string_view display_name(std::string_view path);

class MissingFile : public InputError {
 public:
  MissingFile() : InputError("no such file", 0) {}
};

class DirectoryAsFile : public InputError {
 public:
  DirectoryAsFile() : InputError("is a directory; name a file instead", 0) {}
};

class FileSource final : public Source {
 public:
  /// "-" is standard input. Throws InputError.
  FileSource(const std::string& path, Listener& listener);
  /// Reads a file or a pipe that is already open.
  FileSource(File file, Listener& listener)
      : listener_(listener), file_(std::move(file)), status_(file_.status()) {}

  const File& file() const { return file_; }
  const struct stat& status() const { return status_; }

  /// A run must never read its own output, or it might not end. If this file is among `outputs`,
  /// the first function fails, and the second limits the input to its size before the run.
  void refuse_if_among(const FileSet& outputs) const;
  void end_before_own_output(const FileSet& outputs);

  /// Moves to `offset` bytes from where reading began. Returns false if the file cannot seek.
  bool seek(size_t offset);

  size_t read(std::span<char> into) override;
  bool is_ready() const override { return S_ISREG(status_.st_mode) || file_.is_ready(); }
  bool share() override;
  void interrupt() override { wake_.second = File(); }

 private:
  std::string_view name_;
  Listener& listener_;
  File file_;
  struct stat status_ {};
  size_t done_ = 0;
  size_t most_ = SIZE_MAX;
  std::pair<File, File> wake_;
};

/// Reads a whole sed or awk script. "-" is standard input. Throws SystemError.
std::string read_script_file(const std::string& path);

}  // namespace tstr
