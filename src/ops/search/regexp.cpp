#include "ops/search/search.h"

#include "util/message.h"

namespace tstr::ops {
namespace {

using regex::PatternSet;
using regex::Regex;
using regex::Searcher;
using regex::Span;

/// Returns the text to search from `start`. Tcl looks past the end of empty text, where ^ fails.
regex::Subject subject_from(std::string_view text, Index start) {
  if (is_zero(start)) return {text};
  if (text.empty() && start.position_in(text) > 0) return {" ", 1};
  return {text, start.offset_in(text)};
}

/// Outputs the matches in one input.
class MatchWriter {
 public:
  MatchWriter(const regex::Subject& input, Index start, const InlineFormat& format, Buffer& out,
              const Emit& emit)
      : text_(input.text),
        format_(format),
        out_(out),
        emit_(emit),
        offset_(input.origin),
        index_(format.indices ? std::max<int64_t>(start.position_in(text_), 0) : 0) {}

  /// `match.group(number)` returns the span of each of the `groups`.
  void write(auto& match, size_t groups) {
    const size_t first = format_.group.value_or(0);
    const size_t last = format_.group.value_or(groups);
    if (first == last && !format_.indices) return emit_(match.group(first).in(text_));
    out_.clear();
    for (size_t number = first; number <= last; ++number) {
      if (number > first) out_.append('\t');
      const Span group = match.group(number);
      if (!format_.indices) {
        out_.append(group.in(text_));
        continue;
      }
      out_.append_integer(group.found() ? index_of(group.begin) : -1);
      out_.append(' ');
      out_.append_integer(group.found() ? index_of(group.end) - 1 : -1);
    }
    emit_(out_.view());
  }

 private:
  /// Turns an offset into a character index, counting only from the last one asked for.
  int64_t index_of(size_t offset) {
    const auto [low, high] = std::minmax(offset, offset_);
    const auto distance = static_cast<int64_t>(utf8::length(text_.substr(low, high - low)));
    index_ += offset < offset_ ? -distance : distance;
    offset_ = offset;
    return index_;
  }

  std::string_view text_;
  const InlineFormat& format_;
  Buffer& out_;
  const Emit& emit_;
  size_t offset_;
  int64_t index_;
};

/// Unlike regsub, Tcl's regexp does not start another search at the end of the input.
bool searches_after(Span match, const regex::Subject& input, bool is_tcl) {
  return !is_tcl || (match.size() > 0 ? match.end : input.after(match.end)) < input.text.size();
}

}  // namespace

Test regexp(const Regex& regex, Index start) {
  return {[regex = regex, start](std::string_view text) mutable {
            const regex::Subject input = subject_from(text, start);
            return regex.matches(input.text, input.origin);
          },
          lines_matching(regex, start)};
}

Test regexp(const PatternSet& set, Index start) {
  return {[set = set, start](std::string_view text) mutable {
            return set.matches(subject_from(text, start));
          },
          lines_matching(set, start)};
}

OneToMany regexp_inline(const Regex& regex, const Matches& matches, const InlineFormat& format) {
  const size_t groups = regex.pattern().groups;
  if (format.group > groups)
    fail("the pattern has no group ", *format.group, "; it has ", groups,
         groups == 1 ? " group" : " groups");
  const auto apply = [regex = regex, matches, format, groups](std::string_view text, Buffer& out,
                                                              const Emit& emit) mutable {
    Searcher& searcher = regex.searcher();
    const regex::Subject input = subject_from(text, matches.start);
    MatchWriter writer(input, matches.start, format, out, emit);
    searcher.for_each(input, [&](Span match) {
      writer.write(searcher, groups);
      return matches.all && searches_after(match, input, !regex.pattern().prefers_first());
    });
  };
  return {.apply = apply, .find_lines = lines_matching(regex, matches.start), .sets_status = true};
}

OneToMany regexp_inline(const PatternSet& set, const Matches& matches, const InlineFormat& format) {
  const regex::PatternList& list = set.list();
  const auto has_group = [&](const Regex& one) { return format.group <= one.pattern().groups; };
  if (format.group > 0U && list.texts.size() > 0 && std::ranges::none_of(list.regexes, has_group))
    fail("none of the patterns has a group ", *format.group);
  const bool is_tcl = list.syntax.follows_tcl();
  const auto apply = [set = set, matches, format, is_tcl](std::string_view text, Buffer& out,
                                                          const Emit& emit) mutable {
    const regex::Subject input = subject_from(text, matches.start);
    MatchWriter writer(input, matches.start, format, out, emit);
    set.for_each(input, [&](const PatternSet::Match& match) {
      writer.write(match, match.groups());
      return matches.all && searches_after(match.span, input, is_tcl);
    });
  };
  return {.apply = apply, .find_lines = lines_matching(set, matches.start), .sets_status = true};
}

}  // namespace tstr::ops
