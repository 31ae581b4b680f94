#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tstr/error.h"

namespace tstr {

/// A Tcl array in a file. Each call is one transaction, which waits for those of other threads and
/// processes. Names and values are any bytes, and names come in byte order.
///
/// A missing file, or one that is not an array, is no array: it has no elements, and is never
/// overwritten or removed. A damaged array, or one of a newer format, throws Error.
class Array {
 public:
  using Elements = std::vector<std::pair<std::string, std::string>>;
  /// It runs inside the transaction, so it must not write to the same array.
  using Visitor = std::function<void(std::string_view name, std::string_view value)>;

  explicit Array(std::string path) : path_(std::move(path)) {}

  bool exists() const;
  std::size_t size() const;
  std::optional<std::string> value(std::string_view name) const;

  /// Visits the elements whose names match a pattern of `string match`.
  void for_each(std::string_view pattern, const Visitor& visit) const;

  /// Creates the array if need be. Of equal names, the last counts.
  void set(Elements elements) const;

  /// Adds an integer of any size to an element, which starts from 0, and returns the sum.
  std::string increment(std::string_view name, std::string_view amount = "1") const;

  void unset(std::string_view pattern) const;
  /// Removes the file.
  void remove() const;

  /// A search lasts, across processes, until it is ended or an element is added or removed.
  std::string start_search() const;
  std::optional<std::string> next_element(std::string_view search) const;
  bool any_more(std::string_view search) const;
  void end_search(std::string_view search) const;

 private:
  std::string path_;
};

}  // namespace tstr
