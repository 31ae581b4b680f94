// Writes the unified diff of one file as its parts arrive. A hunk is never split, however large,
// because git apply refuses hunks that have no unchanged lines between them.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <string_view>

#include "system/spool.h"

namespace tstr {

/// Returns `path`, or its target if it is a symbolic link, because patch refuses links.
std::string path_for_patch(const std::string& path);

/// Writes the diff between a file and its whole new content.
void write_diff(const std::string& path, std::string_view content, bool color,
                const std::function<void(std::string_view)>& write);

class UnifiedDiff {
 public:
  UnifiedDiff(std::string_view path, bool color, std::function<void(std::string_view)> write);

  /// Adds the next part of the old and new text. Only the last part may end in the middle of a
  /// line.
  void compare(std::string_view old_text, std::string_view new_text);
  void finish() { end_hunk(); }

 private:
  void keep(std::string_view line);
  void change(char sign, std::string_view line, std::string_view other);
  void take_context(size_t count);
  void append_line(char sign, std::string_view line, std::string_view other);
  void end_hunk();

  std::string header_;  // Cleared once it is written.
  bool color_;
  std::function<void(std::string_view)> write_;
  std::deque<std::string> context_;  // Unchanged lines that are not yet in a hunk.
  std::string spare_;

  // The open hunk. Added lines wait, so that they follow the removed ones that they replace.
  bool is_open_ = false;
  Spool body_;
  Spool added_;
  size_t old_count_ = 0;
  size_t new_count_ = 0;
  size_t old_line_ = 0;  // The number of lines before the open hunk, or before `context_`.
  size_t new_line_ = 0;
};

}  // namespace tstr
