#include "pipeline/insert/sections.h"

#include <algorithm>
#include <utility>

#include "text/record.h"

namespace tstr {
namespace {

std::string_view without_indent(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t\r"), text.size()));
}

/// Returns the [NAME] or [[NAME]] of a heading, or nothing for any other line.
std::string_view heading_in(std::string_view line) {
  if (!line.starts_with('[')) return {};
  // A shell's test, such as [ -f x ], has several words and a blank inside each bracket.
  const std::string_view inside = line.substr(0, line.find(']'));
  if (inside.ends_with(' ') && std::count(inside.begin(), inside.end(), ' ') > 2) return {};
  for (size_t end = 0; (end = line.find(']', end) + 1) > 0;) {
    const std::string_view rest = without_indent(line.substr(end));
    if (rest.empty() || rest[0] == '#' || rest[0] == ';') return line.substr(0, end);
  }
  return {};
}

}  // namespace

bool is_comment_line(std::string_view line) {
  line = without_indent(line);
  return line.starts_with('#') || line.starts_with(';') || line.starts_with("//");
}

std::string_view SectionTracker::Section::name() const {
  const size_t brackets = heading.starts_with("[[") && heading.ends_with("]]") ? 2 : 1;
  return heading.empty()
             ? ""
             : std::string_view(heading).substr(brackets, heading.size() - 2 * brackets);
}

bool SectionTracker::take_line(std::string_view line, size_t number) {
  if (is_in_value()) {
    has_heading_in_value_ |= !heading_in(without_indent(line)).empty();
    follow_value(line);
    return false;
  }
  value_line_ = number;
  has_heading_in_value_ = false;
  if (const std::string_view heading = heading_in(without_indent(line)); !heading.empty()) {
    section_ = {std::string(heading), heading.starts_with("[[") ? ++instances_ : 0};
    return true;
  }
  const size_t sign = line.find('=');
  if (sign == std::string_view::npos || is_comment_line(line)) return false;
  const std::string_view value = without_indent(line.substr(sign + 1));
  if (value.starts_with('[') || value.starts_with('{') || value.starts_with(R"(""")") ||
      value.starts_with("'''"))
    follow_value(value);
  return false;
}

void SectionTracker::refuse_open_value(std::string_view operation) const {
  throw RecordError(
      "the value that starts on this line is never closed, so the headings after it cannot be "
      "found; add the missing bracket or quotes",
      value_line_, operation);
}

void SectionTracker::follow_value(std::string_view text) {
  while (!text.empty()) {
    size_t size = 1;
    if (!open_quotes_.empty()) {
      if (text[0] == '\\' && open_quotes_[0] == '"') size = 2;
      if (text.starts_with(open_quotes_)) size = std::exchange(open_quotes_, {}).size();
    } else if (text[0] == '"' || text[0] == '\'') {
      const std::string_view triple = text[0] == '"' ? R"(""")" : "'''";
      open_quotes_ = text.starts_with(triple) ? triple : triple.substr(0, 1);
      size = open_quotes_.size();
    } else if (text[0] == '#') {
      break;
    } else if (text[0] == '[') {
      ++open_brackets_;
    } else if (text[0] == ']' && open_brackets_ > 0) {
      --open_brackets_;
    }
    text.remove_prefix(std::min(size, text.size()));
  }
  // Only triple quotes span lines.
  if (open_quotes_.size() == 1) open_quotes_ = {};
}

}  // namespace tstr
