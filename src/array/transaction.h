// Opens and locks an array's file for one operation. docs/array-format.md describes the format.
#pragma once

#include <optional>
#include <string>

#include "array/sqlite.h"
#include "system/file.h"
#include "system/platform.h"

namespace tstr {

enum class Access : uint8_t {
  kRead,
  kSearch,  ///< Writes only a search's position, and so keeps the modification time.
  kChange,
  kCreate,  ///< As kChange, and makes the array if there is none.
};

class Transaction {
 public:
  Transaction(std::string path, Access access);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction() { close(); }

  bool has_array() const { return database_.has_value(); }
  sqlite::Database& database() { return *database_; }
  sqlite::Statement prepare(std::string_view sql) { return {*database_, sql}; }

  void commit();
  void remove_file();

 private:
  bool lock_file();
  bool has_array_header() const;
  void begin();
  void close() noexcept;

  std::string path_;
  Access access_;
  File file_;
  std::unique_ptr<platform::Lock> lock_;
  struct stat status_ {};
  bool was_missing_ = false;
  int write_error_ = 0;
  std::optional<sqlite::Database> database_;
};

}  // namespace tstr
