#include "regex/syntax/cursor.h"

#include <string>

#include "unicode/columns.h"

namespace tstr::regex {

void Cursor::fail_at(size_t offset, const Message& cause) const {
  constexpr size_t kShown = 36;
  const size_t first = offset > kShown ? utf8::character_start(text_, offset - kShown) : 0;
  const size_t last = utf8::advance(text_, offset, kShown);
  const std::string before =
      cat(first > 0 ? "..." : "", printable(text_.substr(first, offset - first)));
  fail("invalid pattern: ", cause, "\n  ", before, printable(text_.substr(offset, last - offset)),
       last < text_.size() ? "..." : "", "\n  ", std::string(columns(before), ' '), '^');
}

}  // namespace tstr::regex
