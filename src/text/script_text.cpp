#include "text/script_text.h"

#include <algorithm>

#include "unicode/columns.h"
#include "util/utf8.h"

namespace tstr {

void ScriptText::add(std::string origin, std::string_view text) {
  if (!parts_.empty()) text_ += '\n';
  parts_.push_back({std::move(origin), text_.size()});
  text_ += text;
}

std::string ScriptText::line_of(size_t offset) const {
  const auto part = std::find_if(parts_.rbegin(), parts_.rend(),
                                 [&](const Part& one) { return one.offset <= offset; });
  const std::string_view before =
      std::string_view(text_).substr(part->offset, offset - part->offset);
  return cat(part->origin, ", line ", std::count(before.begin(), before.end(), '\n') + 1);
}

Message ScriptText::with_place(const Message& cause, size_t offset) const {
  if (offset > text_.size()) return cause;
  return {line_of(offset), ": ", cause, '\n', show_place(text_, offset)};
}

std::string show_place(std::string_view text, size_t offset) {
  constexpr size_t kShown = 50;
  const size_t line_start = text.substr(0, offset).rfind('\n') + 1;
  const size_t first =
      std::max(line_start, offset > kShown ? utf8::character_start(text, offset - kShown) : 0);
  const size_t last = std::min(text.find('\n', offset), utf8::advance(text, offset, kShown));
  const std::string before = printable(text.substr(first, offset - first));
  return cat("  ", before, printable(text.substr(offset, last - offset)), "\n  ",
             std::string(columns(before), ' '), '^');
}

}  // namespace tstr
