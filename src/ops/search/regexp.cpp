#include "ops/search/search.h"

#include "util/message.h"

namespace tstr::ops {
namespace {

using regex::Regex;
using regex::Searcher;
using regex::Span;

/// Returns the text to search from `start`. Tcl looks past the end of empty text, where ^ fails.
regex::Subject subject_from(std::string_view text, Index start) {
  if (is_zero(start)) return {text};
  if (text.empty() && start.position_in(text) > 0) return {" ", 1};
  return {text, start.offset_in(text)};
}

/// Turns offsets into character indices, counting only from the last one asked for.
class IndexCounter {
 public:
  IndexCounter(const regex::Subject& input, Index start)
      : text_(input.text),
        offset_(input.origin),
        index_(std::max<int64_t>(start.position_in(text_), 0)) {}

  int64_t index_of(size_t offset) {
    const auto [low, high] = std::minmax(offset, offset_);
    const auto distance = static_cast<int64_t>(utf8::length(text_.substr(low, high - low)));
    index_ += offset < offset_ ? -distance : distance;
    offset_ = offset;
    return index_;
  }

 private:
  std::string_view text_;
  size_t offset_;
  int64_t index_;
};

}  // namespace

Test regexp(const Regex& regex, Index start) {
  return {[regex = regex, start](std::string_view text) mutable {
            const regex::Subject input = subject_from(text, start);
            return regex.matches(input.text, input.origin);
          },
          lines_matching(regex, start)};
}

OneToMany regexp_inline(const Regex& regex, const Matches& matches, const InlineFormat& format) {
  const size_t groups = regex.pattern().groups;
  if (format.group > groups)
    fail("the pattern has no group ", *format.group, "; it has ", groups,
         groups == 1 ? " group" : " groups");
  const auto apply = [regex = regex, matches, indices = format.indices,
                      first = format.group.value_or(0), last = format.group.value_or(groups)](
                         std::string_view text, Buffer& out, const Emit& emit) mutable {
    Searcher& searcher = regex.searcher();
    const regex::Subject input = subject_from(text, matches.start);
    IndexCounter counter(input, matches.start);
    searcher.for_each(input, [&](Span match) {
      out.clear();
      const bool is_slice = first == last && !indices;
      for (size_t number = first; number <= last && !is_slice; ++number) {
        if (number > first) out.append('\t');
        const Span group = searcher.group(number);
        if (!indices) {
          out.append(group.in(input.text));
          continue;
        }
        out.append_integer(group.found() ? counter.index_of(group.begin) : -1);
        out.append(' ');
        out.append_integer(group.found() ? counter.index_of(group.end) - 1 : -1);
      }
      emit(is_slice ? searcher.group(first).in(input.text) : out.view());
      // Unlike regsub, Tcl's regexp does not start another search at the end of the input.
      const size_t next = match.size() > 0 ? match.end : input.after(match.end);
      return matches.all && (regex.pattern().prefers_first() || next < input.text.size());
    });
  };
  return {.apply = apply, .find_lines = lines_matching(regex, matches.start), .sets_status = true};
}

}  // namespace tstr::ops
