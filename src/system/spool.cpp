#include "system/spool.h"

#include <utility>

#include "system/temporary_file.h"
#include "util/message.h"

namespace tstr {
namespace {

constexpr size_t kMostInMemory = size_t{256} << 10;

/// Returns no file if there is nowhere to create one. The text then stays in memory.
File try_to_create_file() {
  try {
    return create_unnamed_file();
  } catch (const SystemError&) {
    return {};
  }
}

}  // namespace

void Spool::append(std::string_view text) {
  newest_ += text;
  if (newest_.size() < kMostInMemory) return;
  if (!std::exchange(has_tried_file_, true)) file_ = try_to_create_file();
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
  if (file_) file_.read_pieces(0, write);
  if (!newest_.empty()) write(newest_);
  newest_.clear();
  file_ = File();
  has_tried_file_ = false;
}

}  // namespace tstr
