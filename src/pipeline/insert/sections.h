// Follows the [headings] of an INI or TOML file, line by line.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tstr {

/// Whether the first thing on the line is one of the usual comment markers: #, ; or //.
bool is_comment_line(std::string_view line);

class SectionTracker {
 public:
  struct Section {
    std::string heading;  ///< With its brackets. It is empty before the first heading.
    size_t instance = 0;  ///< Each [[NAME]] starts a new section, even if NAME is the same.

    /// The heading without its brackets.
    std::string_view name() const;
    /// An empty `wanted` means the part before the first heading, and not the heading [].
    bool is_named(std::string_view wanted) const {
      return wanted.empty() ? heading.empty() : name() == wanted;
    }
    bool operator==(const Section& other) const = default;
  };

  /// Returns whether the line is a heading.
  bool take_line(std::string_view line, size_t number = 0);
  /// The section of the last line. A heading counts as part of the section that it starts.
  const Section& section() const { return section_; }
  /// Whether the last line left a TOML value open.
  bool is_in_value() const { return !open_quotes_.empty() || open_brackets_ > 0; }
  /// Whether that value has a line which looks like a heading.
  bool may_hide_heading() const { return is_in_value() && has_heading_in_value_; }
  /// Reports that value as an error, at the `number` that its first line was given.
  [[noreturn]] void refuse_open_value(std::string_view operation) const;

 private:
  void follow_value(std::string_view text);

  Section section_;
  size_t instances_ = 0;
  // A TOML value can span lines, and those lines can look like headings.
  std::string_view open_quotes_;
  size_t open_brackets_ = 0;
  size_t value_line_ = 0;
  bool has_heading_in_value_ = false;
};

}  // namespace tstr
