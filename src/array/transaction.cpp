#include "array/transaction.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "system/paths.h"
#include "util/message.h"

namespace tstr {
namespace {

using namespace std::string_view_literals;

constexpr int64_t kFormatVersion = 1;
constexpr int64_t kApplicationId = 0x74737472;
constexpr std::string_view kApplicationIdBytes = "tstr";
constexpr size_t kApplicationIdOffset = 68;

constexpr std::string_view kSchema =
    "CREATE TABLE elements(name BLOB PRIMARY KEY, value BLOB NOT NULL) WITHOUT ROWID;"
    "CREATE TABLE searches(id INTEGER PRIMARY KEY, last_name BLOB);";

int64_t pragma(sqlite::Database& database, std::string_view name) {
  sqlite::Statement statement(database, cat("PRAGMA ", name));
  statement.step();
  return statement.integer(0);
}

/// SQLite assumes that a file with the name of one of its journals is its own, and deletes it.
void check_side_files(const std::string& target) {
  // A journal starts with zeros until it is synced.
  static constexpr std::array<std::array<std::string_view, 3>, 2> kSuffixAndStarts{{
      {"-journal", "\xD9\xD5\x05\xF9", "\0\0\0\0"sv},
      {"-wal", "\x37\x7F\x06\x82", "\x37\x7F\x06\x83"},
  }};
  for (const auto& [suffix, one_start, other_start] : kSuffixAndStarts) {
    const std::string side = cat(target, suffix);
    struct stat status {};
    if (stat(side.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
      continue;
    std::string start(one_start.size(), '\1');
    File::open(side, O_RDONLY).read_at(0, start);
    if (start != one_start && start != other_start)
      fail("SQLite would delete ", printable(side),
           ", because it uses that name for the array's journal; rename that file or the array");
  }
}

}  // namespace

Transaction::Transaction(std::string path, Access access)
    : path_(std::move(path)), access_(access) {
  try {
    if (lock_file() && (status_.st_size == 0 || has_array_header())) begin();
    if (access == Access::kCreate && !has_array())
      fail("this file is not an array, so it was not changed; use a different file name");
  } catch (...) {
    close();
    throw;
  }
}

/// Returns false if there is no regular file.
bool Transaction::lock_file() {
  for (struct stat named{};;) {
    was_missing_ = stat(path_.c_str(), &named) != 0;
    if (!was_missing_ && !S_ISREG(named.st_mode)) return false;
    const int flags = access_ == Access::kRead || write_error_ != 0 ? O_RDONLY
                      : access_ == Access::kCreate                  ? O_RDWR | O_CREAT
                                                                    : O_RDWR;
    try {
      file_ = File::open(path_, flags, 0666);
    } catch (const SystemError& error) {
      if (access_ != Access::kCreate && (error.number() == ENOENT || error.number() == ENOTDIR))
        return false;
      if (was_missing_ || flags == O_RDONLY) throw;
      // Being read-only matters only if the file turns out to be an array.
      write_error_ = error.number();
      continue;
    }
    // SQLite's locks cannot guard the file's creation and removal, and they poll rather than queue.
    lock_.reset();
    lock_ = platform::lock_array(file_, flags != O_RDONLY);
    status_ = file_.status();
    // The holder of the lock may have removed the file.
    if (stat(path_.c_str(), &named) == 0 && is_same_file(named, status_)) return true;
  }
}

/// Opening another program's database could change it, so its header is read first.
bool Transaction::has_array_header() const {
  std::string header(kApplicationIdOffset + kApplicationIdBytes.size(), '\0');
  file_.read_at(0, header);
  return header.starts_with("SQLite format 3\0"sv) && header.ends_with(kApplicationIdBytes);
}

void Transaction::begin() {
  if (status_.st_size == 0 && access_ != Access::kCreate) return;
  if (write_error_ != 0) throw SystemError("cannot write to the array", write_error_);
  const std::string target = follow_links(path_);
  check_side_files(target);
  sqlite::Database& database = database_.emplace(target);
  // Without cache spilling the header is written first, so even a half-created array is recognized.
  database.execute(access_ == Access::kRead ? "BEGIN"
                                            : "PRAGMA cache_spill = OFF; BEGIN IMMEDIATE");
  const int64_t version = pragma(database, "user_version");
  // Only now has SQLite undone what a killed writer left.
  const int64_t size = file_.status().st_size;
  if (size == 0 && access_ == Access::kCreate) {
    database.execute(cat("PRAGMA application_id = ", kApplicationId,
                         "; PRAGMA user_version = ", kFormatVersion, ';', kSchema));
  } else if (size == 0) {
    database_.reset();
  } else if (version > kFormatVersion) {
    fail("the array uses file format ", version, ", but this version of tstr supports only format ",
         kFormatVersion, "; upgrade tstr");
  } else if (version < 1 || size % pragma(database, "page_size") != 0) {
    fail("the array is damaged; restore it from a backup, or delete it and start over");
  }
}

void Transaction::commit() {
  database_->execute("COMMIT");
  // SQLite skips a write that changes nothing, and make would then rerun the recipe every time.
  if (access_ == Access::kCreate) futimens(file_.descriptor(), nullptr);
  if (access_ == Access::kSearch)
    futimens(file_.descriptor(), std::array{status_.st_atim, status_.st_mtim}.data());
}

void Transaction::remove_file() {
  database_.reset();
  const std::string target = follow_links(path_);
  if (unlink(target.c_str()) != 0) throw SystemError("cannot remove the array", errno);
  unlink(cat(target, "-journal").c_str());
}

void Transaction::close() noexcept {
  database_.reset();
  // A creation that failed leaves nothing behind.
  struct stat now {};
  if (access_ == Access::kCreate && was_missing_ && file_ && lstat(path_.c_str(), &now) == 0 &&
      is_same_file(now, status_) && now.st_size == 0) {
    unlink(path_.c_str());
  }
}

}  // namespace tstr
