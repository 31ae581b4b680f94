#include "io/source.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

#include "system/limits.h"

namespace tstr {

std::string_view display_name(std::string_view path) {
  return path == "-" ? "(standard input)" : path;
}

FileSource::FileSource(const std::string& path, Listener& listener)
    : name_(display_name(path)), listener_(listener) {
  try {
    file_ = path == "-" ? File::duplicate(STDIN_FILENO) : File::open(path, O_RDONLY);
    status_ = file_.status();
  } catch (const SystemError& error) {
    if (error.number() == ENOENT) throw MissingFile();
    throw InputError(error, 0);
  }
  if (S_ISDIR(status_.st_mode)) throw DirectoryAsFile();
}

void FileSource::refuse_if_among(const FileSet& outputs) const {
  if (outputs.contains(status_))
    throw InputError({"the input file is also the output file", Problem::kInputIsOutput}, 0);
}

void FileSource::end_before_own_output(const FileSet& outputs) {
  if (const struct stat* const before = outputs.find(status_))
    most_ = static_cast<size_t>(
        std::max<off_t>(before->st_size - lseek(file_.descriptor(), 0, SEEK_CUR), 0));
}

size_t FileSource::read(std::span<char> into) {
  if (wake_.first && !file_.wait_for_input_unless(wake_.first)) return 0;
  const size_t count = file_.read(into.first(std::min(into.size(), most_ - done_)));
  // With a pipe of the default size, the writer would block while a chunk is processed.
  constexpr size_t kBulk = size_t{256} << 10;
  if (done_ < kBulk && done_ + count >= kBulk && S_ISFIFO(status_.st_mode))
    platform::widen_pipe(file_);
  done_ += count;
  const bool has_size = S_ISREG(status_.st_mode) && status_.st_size > 0;
  listener_.progress(name_, done_,
                     has_size ? std::optional<size_t>(status_.st_size) : std::nullopt);
  return count;
}

bool FileSource::seek(size_t offset) {
  const off_t distance = static_cast<off_t>(offset) - static_cast<off_t>(done_);
  if (!S_ISREG(status_.st_mode) || lseek(file_.descriptor(), distance, SEEK_CUR) < 0) return false;
  done_ = offset;
  return true;
}

bool FileSource::share() {
  if (S_ISREG(status_.st_mode)) return true;
  if (spare_descriptors(2) < 2) return false;
  wake_ = platform::make_pipe();
  return true;
}

std::string read_script_file(const std::string& path) try {
  Listener silent;
  FileSource source(path, silent);
  std::string text;
  std::string part(size_t{1} << 14, '\0');
  for (size_t size = source.read(part); size > 0; size = source.read(part))
    text.append(part, 0, size);
  return text;
} catch (const InputError&) {
  throw SystemError(cat("cannot read the script ", printable(path)),
                    access(path.c_str(), R_OK) == 0 ? EISDIR : errno);
}

}  // namespace tstr
