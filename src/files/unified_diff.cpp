#include "files/unified_diff.h"

#include <algorithm>
#include <utility>

#include <filesystem>
#include "base/message.h"
#include "bytes/ascii.h"
#include "files/line_match.h"

namespace tstr {
namespace {

constexpr size_t kContext = 3;
constexpr size_t kLargestHunk = size_t{1} << 20;

/// As patch reads it: in C's quotes if need be, and ended by a tab if it holds a space.
std::string spell_path(std::string_view path) {
  std::string quoted;
  for (const char c : path) {
    const unsigned byte = byte_of(c);
    if (byte >= ' ' && c != '"' && c != '\\') {
      quoted += c;
    } else {
      quoted += cat('\\', byte >> 6, byte >> 3 & 7, byte & 7);
    }
  }
  if (quoted != path || path.starts_with(' ') || path.ends_with(' ')) return cat('"', quoted, '"');
  return cat(path, path.find(' ') == std::string_view::npos ? "" : "\t");
}

std::string spell_range(size_t before, size_t count) {
  return count == 1 ? cat(before + 1) : cat(before + (count > 0 ? 1 : 0), ',', count);
}

std::string painted(bool colour, std::string_view code, std::string_view text) {
  return colour ? cat("\x1B[", code, 'm', text, "\x1B[m") : std::string(text);
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for (; !text.empty(); text.remove_prefix(lines.back().size())) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
  }
  return lines;
}

bool is_one_line(std::string_view text) {
  return !text.empty() && text.find('\n') >= text.size() - 1;
}

}  // namespace

UnifiedDiff::UnifiedDiff(std::string_view path, bool colour,
                         std::function<void(std::string_view)> write)
    : header_(cat(painted(colour, "1", "--- " + spell_path(path)), '\n',
                  painted(colour, "1", "+++ " + spell_path(path)), '\n')),
      colour_(colour),
      write_(std::move(write)) {}

void UnifiedDiff::compare(std::string_view old_text, std::string_view new_text) {
  if (old_text == new_text && is_one_line(old_text)) return keep(old_text);
  const std::vector<std::string_view> old_lines = lines_of(old_text);
  const std::vector<std::string_view> new_lines = lines_of(new_text);
  LinePair at;
  const auto change_up_to = [&](LinePair end) {
    for (; at.old_index < end.old_index; ++at.old_index) change('-', old_lines[at.old_index]);
    for (; at.new_index < end.new_index; ++at.new_index) change('+', new_lines[at.new_index]);
  };
  for (const LinePair same : match_lines(old_lines, new_lines)) {
    change_up_to(same);
    keep(old_lines[at.old_index++]);
    ++at.new_index;
  }
  change_up_to({old_lines.size(), new_lines.size()});
  if (body_.size() + added_.size() > kLargestHunk && context_.empty()) {
    // patch takes a hunk with less context after it than before it to be at the end of the file.
    leading_.clear();
    leading_count_ = 0;
    end_hunk();
  }
}

void UnifiedDiff::keep(std::string_view line) {
  context_.push_back(std::move(spare_.assign(line)));
  if (is_open_ && context_.size() > 2 * kContext) end_hunk();
  while (!is_open_ && context_.size() > kContext) {
    spare_ = std::move(context_.front());
    context_.pop_front();
    ++old_line_;
    ++new_line_;
  }
}

void UnifiedDiff::change(char sign, std::string_view line) {
  if (!std::exchange(is_open_, true)) {
    leading_count_ = context_.size();
    take_context(leading_count_, leading_);
    old_line_ += std::exchange(old_count_, 0);
    new_line_ += std::exchange(new_count_, 0);
  } else if (!context_.empty()) {
    take_context(context_.size(), body_);
  }
  append_line(sign, line, sign == '+' ? added_ : body_);
  ++(sign == '+' ? new_count_ : old_count_);
}

void UnifiedDiff::take_context(size_t count, std::string& out) {
  body_ += added_;
  added_.clear();
  old_count_ += count;
  new_count_ += count;
  for (; count > 0; --count, context_.pop_front()) append_line(' ', context_.front(), out);
}

void UnifiedDiff::append_line(char sign, std::string_view line, std::string& out) const {
  const bool is_ended = line.ends_with('\n');
  if (is_ended) line.remove_suffix(1);
  out += painted(colour_ && sign != ' ', sign == '+' ? "32" : "31", cat(sign, line));
  out += is_ended ? "\n" : "\n\\ No newline at end of file\n";
}

void UnifiedDiff::end_hunk() {
  if (!std::exchange(is_open_, false)) return;
  take_context(std::min(context_.size(), kContext), body_);
  const std::string ranges =
      cat("@@ -", spell_range(old_line_ - leading_count_, old_count_ + leading_count_), " +",
          spell_range(new_line_ - leading_count_, new_count_ + leading_count_), " @@");
  write_(cat(std::exchange(header_, {}), painted(colour_, "36", ranges), '\n', leading_, body_));
  leading_.clear();
  body_.clear();
  old_line_ += std::exchange(old_count_, 0);
  new_line_ += std::exchange(new_count_, 0);
}

std::string path_for_patch(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_symlink(path, error)) return path;
  const std::string target = std::filesystem::proximate(path, error);
  return error ? path : target;
}

}  // namespace tstr
