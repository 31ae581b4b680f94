// Looks up a column by its name in a table's header.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tstr {

/// Two names that differ only in case, outer blanks or normal form have the same loose form.
std::string loose_name(std::string_view name);

/// Hands out names that differ from each other, by adding _2, _3 and so on where needed.
class UniqueNames {
 public:
  UniqueNames() = default;
  explicit UniqueNames(std::span<const std::string> taken) {
    for (const std::string& name : taken) reserve(name);
  }

  void reserve(std::string_view name) { last_suffix_.try_emplace(std::string(name), 1); }
  std::string take(std::string_view wanted);
  std::vector<std::string> take_all(std::vector<std::string> wanted);

 private:
  std::map<std::string, size_t> last_suffix_;
};

class ColumnNames {
 public:
  ColumnNames() = default;
  explicit ColumnNames(std::span<const std::string_view> names)
      : names_(names.begin(), names.end()) {}

  const std::vector<std::string>& all() const { return names_; }

  /// Counts from 1. An exact match wins over a loose one. Fails unless there is exactly one.
  /// `is_tsv` decides what the error suggests.
  size_t position_of(const std::string& name, bool is_tsv);
  /// Returns the position of each column whose name matches loosely.
  std::span<const size_t> loose_matches(std::string_view name);

 private:
  using Index = std::map<std::string, std::vector<size_t>>;

  std::vector<std::string> names_;
  // These are built when they are first needed.
  Index exact_;
  Index loose_;
};

}  // namespace tstr
