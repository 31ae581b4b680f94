// Finds where the keys and values of a record are written, which a parser that builds values does
// not say. The record has already been validated, so this only skips from one token to the next.
// On any other text it finds nonsense, but stays within that text.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "util/buffer.h"

namespace tstr::json {

/// A key and its value in an object, or an element of an array.
struct Member {
  std::string_view key;  ///< With its quotes. For an element, it is an empty view at the value.
  std::string_view value;
  bool has_escaped_key = false;

  /// The key without its quotes and escapes. `scratch` is overwritten.
  std::string_view name(Buffer& scratch) const;
};

/// Appends the members of the object or the array that `text` holds.
void list_members(std::string_view text, std::vector<Member>& members);

/// Looks up paths such as user.name or items.0.id in one record at a time.
class PathFinder {
 public:
  void take(std::string_view record) {
    members_.clear();
    list_members(record, members_);
    top_level_ = members_.size();
  }

  std::span<const Member> top_level() const { return {members_.data(), top_level_}; }

  /// Returns the value that is read for a path, or an empty view. A key that contains a dot wins
  /// over a longer path, and the last of duplicate keys wins over the others.
  std::string_view find(std::string_view path);
  /// Appends every member that an edit of the path changes, which includes all duplicates.
  void find_all(std::string_view path, std::vector<Member>& found) {
    search(0, top_level_, path, true, found);
  }

 private:
  bool search(size_t begin, size_t end, std::string_view path, bool takes_duplicates,
              std::vector<Member>& found);
  bool has_name(size_t index, size_t first, std::string_view name);

  std::vector<Member>
      members_;  // Those of the record, and then of each value that is being searched.
  size_t top_level_ = 0;
  std::vector<Member> found_;
  Buffer name_;
};

/// Appends `record` without these members of it, which are in the order of the text.
void append_without(std::string_view record, std::span<const Member> removed, Buffer& out);

}  // namespace tstr::json
