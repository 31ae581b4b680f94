#include "files/unified_diff.h"

#include <fcntl.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "files/line_match.h"
#include "simd/ascii.h"
#include "system/terminal.h"
#include "util/message.h"

namespace tstr {
namespace {

constexpr size_t kContext = 3;

/// Formats a path for patch: in C-style quotes if needed, or followed by a tab if it has a space.
std::string format_path(std::string_view path) {
  const bool is_safe = printable(path) == path;
  std::string quoted;
  for (const char c : path) {
    const unsigned byte = byte_of(c);
    if (byte >= ' ' && (is_safe || byte < 0x7F) && c != '"' && c != '\\') {
      quoted += c;
    } else {
      quoted += octal_escape(c);
    }
  }
  if (quoted != path || path.starts_with(' ') || path.ends_with(' ')) return cat('"', quoted, '"');
  return cat(path, path.find(' ') == std::string_view::npos ? "" : "\t");
}

std::string format_range(size_t before, size_t count) {
  return count == 1 ? cat(before + 1) : cat(before + (count > 0 ? 1 : 0), ',', count);
}

}  // namespace

void write_diff(const std::string& path, std::string_view content, bool color,
                const std::function<void(std::string_view)>& write) {
  const File file = File::open(path, O_RDONLY);
  std::string before(static_cast<size_t>(file.status().st_size), '\0');
  before.resize(file.read_at(0, before));
  UnifiedDiff diff(path_for_patch(path), color, write);
  diff.compare(before, content);
  diff.finish();
}

UnifiedDiff::UnifiedDiff(std::string_view path, bool color,
                         std::function<void(std::string_view)> write)
    : header_(cat(colored(color, "1", "--- " + format_path(path)), '\n',
                  colored(color, "1", "+++ " + format_path(path)), '\n')),
      color_(color),
      write_(std::move(write)) {}

void UnifiedDiff::compare(std::string_view old_text, std::string_view new_text) {
  pair_lines(
      old_text, new_text, [this](std::string_view line) { keep(line); },
      [this](Lines removed, Lines added) {
        const bool is_pair = removed.size() == added.size();
        for (const std::string_view line : removed) change('-', line, is_pair ? added[0] : "");
        for (const std::string_view line : added) change('+', line, is_pair ? removed[0] : "");
      });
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

void UnifiedDiff::change(char sign, std::string_view line, std::string_view other) {
  is_open_ = true;
  if (!context_.empty()) take_context(context_.size());
  append_line(sign, line, other);
}

void UnifiedDiff::take_context(size_t count) {
  added_.drain([this](std::string_view lines) { body_.append(lines); });
  for (; count > 0; --count, context_.pop_front()) append_line(' ', context_.front(), "");
}

void UnifiedDiff::append_line(char sign, std::string_view line, std::string_view other) {
  Spool& out = sign == '+' ? added_ : body_;
  out.append(signed_line(sign, line, other, color_));
  out.append(line.ends_with('\n') ? "\n" : "\n\\ No newline at end of file\n");
  if (sign != '+') ++old_count_;
  if (sign != '-') ++new_count_;
}

void UnifiedDiff::end_hunk() {
  if (!std::exchange(is_open_, false)) return;
  take_context(std::min(context_.size(), kContext));
  const std::string ranges = cat("@@ -", format_range(old_line_, old_count_), " +",
                                 format_range(new_line_, new_count_), " @@");
  // Most hunks are small, and are written together with their heading in one call.
  std::string heading = cat(std::exchange(header_, {}), colored(color_, "36", ranges), '\n');
  body_.drain([&](std::string_view lines) { write_(std::exchange(heading, {}).append(lines)); });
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
