// Notices when no record has a field that a step names, which usually means a typo.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "table/json/members.h"
#include "util/input_warning.h"

namespace tstr::json {

class KeyWatch {
 public:
  /// Starts to look for the column at `index`, unless it has been looked for already.
  void expect(size_t index, const std::string& name);

  bool is_waiting() const { return !unseen_.empty(); }
  /// Takes the top-level members of a record, and the value of each column in it.
  void take(std::span<const Member> members, std::span<const std::string_view> values);
  /// Adds what the same step saw on another thread.
  void merge(const KeyWatch& other);

  std::optional<InputWarning> warning() const;

 private:
  void note_keys(std::span<const Member> members, const std::string& prefix, size_t depth);

  size_t expected_ = 0;  // One more than the highest index so far.
  std::vector<std::pair<size_t, std::string>> unseen_;
  size_t records_ = 0;
  std::set<std::string> keys_;
};

}  // namespace tstr::json
