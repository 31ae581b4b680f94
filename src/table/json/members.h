// Finds where the keys and values of a record are written, which a parser that builds values does
// not say. The record has already been validated, so this only skips from one token to the next.
// On any other text it finds nonsense, but stays within that text.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "table/json/key_index.h"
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

/// Returns the value that `text` starts with.
std::string_view first_value(std::string_view text);

/// Appends the members of the object or the array that `text` holds.
void list_members(std::string_view text, std::vector<Member>& members);

/// Looks up paths such as user.name or items.0.id in one record at a time.
class PathFinder {
 public:
  /// `index` is used if it describes this record.
  void take(std::string_view record, const KeyIndex* index = nullptr) {
    record_ = record;
    index_ = index;
    top_level_.reset();
  }

  std::span<const Member> top_level();

  /// Returns the value that is read for a path, or an empty view. A key that contains a dot wins
  /// over a longer path, and the last of duplicate keys wins over the others.
  std::string_view find(std::string_view path);
  /// Appends every member that an edit of the path changes, which includes all duplicates.
  void find_all(std::string_view path, std::vector<Member>& found) {
    search(0, top_level().size(), path, true, found);
  }

 private:
  bool search(size_t begin, size_t end, std::string_view path, bool takes_duplicates,
              std::vector<Member>& found);
  bool has_name(size_t index, size_t first, std::string_view name);

  std::string_view record_;
  const KeyIndex* index_ = nullptr;
  // Those of the record, and then of each value that is being searched.
  std::vector<Member> members_;
  std::optional<size_t> top_level_;  // How many the record has, once they are listed.
  std::vector<Member> found_;
  Buffer name_;
};

/// Appends `record` without these members of it, which are in the order of the text.
void append_without(std::string_view record, std::span<const Member> removed, Buffer& out);

}  // namespace tstr::json
