#include "system/spool.h"

#include <fcntl.h>

#include <utility>

#include "system/temporary_file.h"
#include "util/message.h"

namespace tstr {
namespace {

constexpr size_t kMostInMemory = size_t{256} << 10;

/// Returns no file if there is nowhere to create one.
File create_unnamed_file() {
  File file;
  try {
    const TemporaryFile name(temporary_directory(), [&](const std::string& path) {
      file = File::open(path, O_RDWR | O_CREAT | O_EXCL, 0600);
    });
  } catch (const SystemError&) {
    // The text then stays in memory.
  }
  return file;
}

}  // namespace

void Spool::append(std::string_view text) {
  newest_ += text;
  if (newest_.size() < kMostInMemory) return;
  if (!std::exchange(has_tried_file_, true)) file_ = create_unnamed_file();
  if (!file_) return;
  try {
    file_.write(newest_);
  } catch (const SystemError& error) {
    fail("temporary file in ", printable(temporary_directory()), ": ", error,
         "; set TMPDIR to a directory with more free space");
  }
  newest_.clear();
}

void Spool::drain(const std::function<void(std::string_view text)>& write) {
  if (file_) {
    std::string piece(kMostInMemory, '\0');
    for (size_t at = 0, size = 0; (size = file_.read_at(at, piece)) > 0; at += size)
      write({piece.data(), size});
  }
  if (!newest_.empty()) write(newest_);
  newest_.clear();
  file_ = File();
  has_tried_file_ = false;
}

}  // namespace tstr
