#include "io/paragraphs.h"

namespace tstr {

size_t ParagraphFinder::end_at_front(std::string_view text) const {
  if (cr_role_ != CrRole::kText && text.starts_with("\r\n")) return 2;
  return text.starts_with('\n') || (cr_role_ == CrRole::kEndsLine && text.starts_with('\r')) ? 1
                                                                                             : 0;
}

size_t ParagraphFinder::end_at_back(std::string_view text) const {
  if (cr_role_ != CrRole::kText && text.ends_with("\r\n")) return 2;
  return text.ends_with('\n') || (cr_role_ == CrRole::kEndsLine && text.ends_with('\r')) ? 1 : 0;
}

size_t ParagraphFinder::gap(std::string_view text) const {
  size_t at = 0;
  while (const size_t size = end_at_front(text.substr(at))) at += size;
  return at;
}

ParagraphEnds ParagraphFinder::first(std::string_view text) const {
  for (size_t at = 0;;) {
    at = cr_role_ == CrRole::kEndsLine ? text.find_first_of("\r\n", at) : text.find('\n', at);
    if (at == std::string_view::npos) return {text.size(), text.size(), text.size()};
    at += end_at_front(text.substr(at));
    const size_t empty = gap(text.substr(at));
    if (empty > 0 || at == text.size())
      return {at - end_at_back(text.substr(0, at)), at, at + empty};
  }
}

size_t ParagraphFinder::last_start(std::string_view text, size_t searched) const {
  // A final CR may be half of a CRLF.
  if (text.ends_with('\r')) text.remove_suffix(1);
  for (size_t at = text.size(); at-- > searched;) {
    const size_t end = end_at_back(text.substr(0, at));
    if (end > 0 && end_at_back(text.substr(0, at - end)) > 0 && end_at_front(text.substr(at)) == 0)
      return at;
  }
  return 0;
}

}  // namespace tstr
