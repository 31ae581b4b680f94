#include "table/json/chunk_cutter.h"

#include <utility>

#include "system/platform.h"
#include "table/json/validator.h"
#include "table/json/values.h"

namespace tstr::json {

size_t ChunkCutter::find_end(std::string_view bytes) {
  if (!is_array_) skip_whole_lines(bytes);
  for (; at_ < bytes.size(); ++at_) {
    if (!(depth_ > 0 ? take_in_record(bytes[at_]) : take_between_records(bytes[at_])))
      return bytes.size();
  }
  return end_;
}

/// Inside a valid record, a } is never followed by a { without a comma. So where one line ends in }
/// and the next starts with {, there is no need to read what comes before.
void ChunkCutter::skip_whole_lines(std::string_view bytes) {
  for (size_t line = bytes.size(); line > at_ + 1;) {
    line = at_ + platform::past_last(bytes.substr(at_, line - 1 - at_), '\n');
    const std::string_view before = bytes.substr(0, line);
    if (bytes[line] != '{' || !(before.ends_with("}\n") || before.ends_with("}\r\n"))) continue;
    *this = ChunkCutter(false);
    at_ = end_ = line;
    return;
  }
}

bool ChunkCutter::take_in_record(char c) {
  if (is_in_string_) {
    is_in_string_ = c != '"' || is_escaped_;
    is_escaped_ = c == '\\' && !is_escaped_;
    return c != '\n';
  }
  is_in_string_ = c == '"';
  if (c == '{' || c == '[') ++depth_;
  if (c == '}' || c == ']') --depth_;
  return depth_ <= kDeepest;
}

bool ChunkCutter::take_between_records(char c) {
  if (c == '{' && !is_in_other_line_ && !is_array_closed_) {
    // The indentation of a line stays with its first record.
    if (std::exchange(follows_record_, true) || is_array_) end_ = at_;
    depth_ = 1;
    return true;
  }
  if (is_array_) {
    is_array_closed_ |= c == ']';
    return is_space(c) || c == ',' || c == ']';
  }
  if (c == '\n') end_ = at_ + 1;
  follows_record_ &= c != '\n';
  is_in_other_line_ = c != '\n' && (is_in_other_line_ || !is_space(c));
  return true;
}

}  // namespace tstr::json
