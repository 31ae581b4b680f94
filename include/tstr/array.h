#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tstr/error.h"

namespace tstr {

/// A Tcl array that is stored in a file. Each call is one transaction, and waits for the calls of
/// other threads and processes. Names and values can contain any bytes, and names are listed in
/// byte order.
///
/// A missing file, or one that is not an array, has no elements. A file that is not an array is
/// never overwritten or removed. Using a damaged array, or one in a newer format, throws Error.
class Array {
 public:
  using Elements = std::vector<std::pair<std::string, std::string>>;
  /// A visitor runs inside the transaction, so it must not write to the same array.
  using Visitor = std::function<void(std::string_view name, std::string_view value)>;

  explicit Array(std::string path) : path_(std::move(path)) {}

  bool exists() const;
  std::size_t size() const;
  std::optional<std::string> value(std::string_view name) const;

  /// Visits the elements whose names match a wildcard pattern, as in `tstr match`.
  void for_each(std::string_view pattern, const Visitor& visit) const;

  /// Creates the array if necessary. If a name appears more than once, its last value is used.
  void set(Elements elements) const;

  /// Adds an integer of any size to an element, and returns the sum. A new element starts at 0.
  std::string increment(std::string_view name, std::string_view amount = "1") const;

  void unset(std::string_view pattern) const;
  /// Removes the file.
  void remove() const;

  /// Any process can continue a search, until it is ended or an element is added or removed.
  std::string start_search() const;
  std::optional<std::string> next_element(std::string_view search) const;
  bool any_more(std::string_view search) const;
  void end_search(std::string_view search) const;

 private:
  std::string path_;
};

}  // namespace tstr
