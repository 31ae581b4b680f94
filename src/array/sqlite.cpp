#include "array/sqlite.h"

#include <sqlite3.h>

#include <cstdio>
#include <new>

#include "system/paths.h"
#include "system/platform.h"
#include "util/message.h"

namespace tstr::sqlite {
namespace {

void check(int code, sqlite3* connection) {
  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) return;
  if (code == SQLITE_NOMEM) throw std::bad_alloc();
  const std::string_view cause = sqlite3_errmsg(connection);
  // The statements are fixed, so a plain error means that the tables are not the array's.
  if (code == SQLITE_CORRUPT || code == SQLITE_NOTADB || code == SQLITE_ERROR) {
    fail("the array is damaged (", cause,
         "); restore it from a backup, or delete it and start over");
  }
  if (code == SQLITE_BUSY)
    fail(
        "the array is still locked by another program after one minute; close that program and try "
        "again");
  if (code == SQLITE_READONLY || code == SQLITE_CANTOPEN)
    fail(cause, "; to change an array, both the file and its directory must be writable");
  fail(cause);
}

/// SQLite's own file system makes each path absolute, which fails if a directory above cannot be
/// searched or the result is long. This one takes paths as they are.
const char* file_system_name() {
  static sqlite3_vfs file_system = *sqlite3_vfs_find(nullptr);
  static const int registered = [] {
    file_system.zName = "tstr";
    file_system.xFullPathname = [](sqlite3_vfs* /*self*/, const char* path, int size, char* out) {
      return std::snprintf(out, static_cast<size_t>(size), "%s", path) < size ? SQLITE_OK
                                                                              : SQLITE_CANTOPEN;
    };
    return sqlite3_vfs_register(&file_system, 0);
  }();
  check(registered, nullptr);
  return file_system.zName;
}

}  // namespace

void Release::operator()(sqlite3* connection) const { sqlite3_close(connection); }
void Release::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

Database::Database(const std::string& path) {
  // With a directory in front, no name is taken for a URI or for ":memory:".
  std::string name = path.starts_with('/') ? path : "./" + path;
  // SQLite takes 512 bytes, with the suffix of the journal.
  constexpr size_t kLongestPath = 480;
  if (name.size() > kLongestPath) {
    const std::optional<std::string> directory =
        platform::short_name_of_directory(directory_of(name), directory_);
    if (!directory)
      fail(
          "the path is too long for SQLite; change to the array's directory and use a relative "
          "path");
    name = cat(*directory, name.substr(name.rfind('/')));
  }
  sqlite3* connection = nullptr;
  const int code = sqlite3_open_v2(name.c_str(), &connection,
                                   SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, file_system_name());
  connection_.reset(connection);
  check(code, connection);
  constexpr int kPatienceInMilliseconds = 60'000;
  sqlite3_busy_timeout(connection, kPatienceInMilliseconds);
}

void Database::execute(const std::string& script) {
  check(sqlite3_exec(connection_.get(), script.c_str(), nullptr, nullptr, nullptr),
        connection_.get());
}

int Database::changes() const { return sqlite3_changes(connection_.get()); }

Statement::Statement(Database& database, std::string_view sql)
    : connection_(database.connection_.get()) {
  sqlite3_stmt* statement = nullptr;
  check(sqlite3_prepare_v2(connection_, sql.data(), static_cast<int>(sql.size()), &statement,
                           nullptr),
        connection_);
  statement_.reset(statement);
}

void Statement::reset() { sqlite3_reset(statement_.get()); }

void Statement::bind(int index, std::string_view bytes) {
  // A null pointer would bind NULL.
  const char* const data = bytes.empty() ? "" : bytes.data();
  check(sqlite3_bind_blob64(statement_.get(), index, data, bytes.size(), SQLITE_STATIC),
        connection_);
}

void Statement::bind(int index, int64_t integer) {
  check(sqlite3_bind_int64(statement_.get(), index, integer), connection_);
}

bool Statement::step() {
  const int code = sqlite3_step(statement_.get());
  check(code, connection_);
  return code == SQLITE_ROW;
}

bool Statement::is_null(int column) const {
  return sqlite3_column_type(statement_.get(), column) == SQLITE_NULL;
}

int64_t Statement::integer(int column) const {
  return sqlite3_column_int64(statement_.get(), column);
}

std::string_view Statement::bytes(int column) const {
  const auto* const data = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  if (data == nullptr && sqlite3_errcode(connection_) == SQLITE_NOMEM) throw std::bad_alloc();
  return {data, static_cast<size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

}  // namespace tstr::sqlite
