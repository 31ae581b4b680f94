// A minimal wrapper around SQLite, which stores arrays. It reports failures as exceptions.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "system/file.h"

struct sqlite3;
struct sqlite3_stmt;

namespace tstr::sqlite {

struct Release {
  void operator()(sqlite3* connection) const;
  void operator()(sqlite3_stmt* statement) const;
};

/// Closing it rolls back what was not committed.
class Database {
 public:
  /// The file must exist, and must not be a symbolic link.
  explicit Database(const std::string& path);

  void execute(const std::string& script);
  /// How many rows the last statement changed.
  int changes() const;

 private:
  friend class Statement;
  File directory_;  // Only if the path is too long for SQLite.
  std::unique_ptr<sqlite3, Release> connection_;
};

class Statement {
 public:
  Statement(Database& database, std::string_view sql);

  /// Resets the statement and binds its parameters. Strings are bound as blobs and are not copied.
  Statement& with(const auto&... parameters) {
    reset();
    [[maybe_unused]] int index = 0;
    (bind(++index, parameters), ...);
    return *this;
  }

  /// Runs to the next row. Returns whether there is one.
  bool step();

  bool is_null(int column) const;
  int64_t integer(int column) const;
  std::string_view bytes(int column) const;

 private:
  void reset();
  void bind(int index, std::string_view bytes);
  void bind(int index, int64_t integer);

  sqlite3* connection_;
  std::unique_ptr<sqlite3_stmt, Release> statement_;
};

}  // namespace tstr::sqlite
