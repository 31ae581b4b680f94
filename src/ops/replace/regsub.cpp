#include "ops/replace/regsub.h"

#include <algorithm>

#include "base/message.h"

namespace tstr::ops {
namespace {

using regex::Regex;
using regex::Replacement;
using regex::Searcher;
using regex::Span;

bool is_zero(Index index) { return !index.from_end && index.offset <= 0; }

/// Calls `visit(match)` for each match that regsub replaces. Returns how many.
size_t for_each_replaced(Searcher& searcher, std::string_view subject, const Matches& matches,
                         auto visit) {
  const size_t origin = is_zero(matches.start) ? 0 : matches.start.offset_in(subject);
  if (origin == subject.size() &&
      matches.start.position_in(subject) > static_cast<int64_t>(utf8::length(subject)))
    return 0;
  size_t seen = 0;
  searcher.for_each({subject, origin}, [&](Span match) {
    if (!matches.empty_at_end && origin == 0 && match.begin == subject.size()) return false;
    if (++seen < matches.nth) return true;
    visit(match);
    return matches.all;
  });
  return seen - std::min(seen, matches.nth - 1);
}

Edited finish(std::string_view subject, size_t done, bool substituted, Buffer& out) {
  if (!substituted) return {subject};
  out.append(subject.substr(done));
  return {out.view(), true};
}

/// `append(searcher, subject, out)` gives the replacement for the searcher's last match.
Edit::Apply substitute_in_record(const Regex& regex, const Matches& matches, auto append) {
  return [regex = regex, matches, append](std::string_view subject, Buffer& out) mutable {
    Searcher& searcher = regex.searcher();
    size_t done = 0;
    const size_t count = for_each_replaced(searcher, subject, matches, [&](Span match) {
      out.append_slice(subject, done, match.begin);
      append(searcher, subject, out);
      done = match.end;
    });
    return finish(subject, done, count > 0, out);
  };
}

Edit::Apply substitute_in_lines(const Regex& regex, bool all, const Replacement& replacement) {
  return [regex = regex, all, replacement](std::string_view lines, Buffer& out) mutable {
    Searcher& searcher = regex.line_searcher();
    size_t done = regex::kNowhere;
    const auto substitute = [&](Span match) {
      out.append_slice(lines, done == regex::kNowhere ? 0 : done, match.begin);
      replacement.append(searcher, lines, out);
      done = match.end;
      return true;
    };
    if (all) {
      searcher.for_each({lines}, substitute);
    } else {
      searcher.bind({lines});
      for (Span match = searcher.find(0); match.found();
           match = searcher.find(lines.find('\n', done) + 1))
        substitute(match);
    }
    return finish(lines, done, done != regex::kNowhere, out);
  };
}

bool is_plain_text(const regex::Pattern& pattern) {
  const std::vector<const regex::Node*> items = flatten(pattern.root);
  return !items.empty() && std::all_of(items.begin(), items.end(), [&](const regex::Node* item) {
    if (item->kind != regex::Node::Kind::kSet) return false;
    const CharSet& set = pattern.sets[item->index];
    return set.only() ||
           (pattern.nocase && !set.ranges().empty() &&
            (set - with_other_cases(CharSet(set.ranges().front().first))).ranges().empty());
  });
}

auto substitute_in_piece(const Regex& regex, const Matches& matches,
                         const Replacement& replacement) {
  return
      [regex = regex, matches, replacement, seen = size_t{0}](Piece& piece, Buffer& out) mutable {
        if (piece.is_first) seen = 0;
        Searcher& searcher = regex.searcher();
        searcher.bind({piece.text});
        size_t done = piece.begin;
        for (size_t from = done; matches.all || seen < matches.nth;) {
          const Span match = searcher.find(from);
          if (match.begin >= piece.end) break;
          from = match.end;
          piece.end = std::max(piece.end, from);
          if (++seen < matches.nth) continue;
          out.append_slice(piece.text, done, match.begin);
          replacement.append(searcher, piece.text, out);
          done = from;
        }
        out.append_slice(piece.text, done, piece.end);
        return done > piece.begin;
      };
}

FindLines lines_matching(const Regex& regex, Index start) {
  if (!is_zero(start)) return {};
  return [regex = regex](std::string_view lines, std::vector<std::string_view>& found) mutable {
    Searcher& searcher = regex.line_searcher();
    searcher.bind({lines});
    for (Span match = searcher.find(0); match.found();
         match = searcher.find(offset_after(lines, found.back()))) {
      found.push_back(line_around(lines, match.begin));
    }
  };
}

/// What `regexp -start` searches. Tcl looks past the end of an empty subject without ^ matching.
regex::Subject subject_from(std::string_view text, Index start) {
  if (is_zero(start)) return {text};
  if (text.empty() && start.position_in(text) > 0) return {" ", 1};
  return {text, start.offset_in(text)};
}

/// Turns offsets into character indices, counting only from the last one asked for.
class IndexCounter {
 public:
  IndexCounter(const regex::Subject& subject, Index start)
      : text_(subject.text),
        offset_(subject.origin),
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

Edit regsub(const Regex& regex, const Matches& matches,
            std::variant<Replacement, Command> replacement) {
  Edit edit{.find_lines = lines_matching(regex, matches.start)};
  if (const auto* const command = std::get_if<Command>(&replacement)) {
    edit.order = command->order;
    edit.may_refuse = true;
    edit.apply = substitute_in_record(
        regex, matches,
        [append = command->append,
         texts = std::vector<std::string_view>(regex.pattern().groups + 1)](
            Searcher& searcher, std::string_view subject, Buffer& out) mutable {
          for (size_t group = 0; group < texts.size(); ++group)
            texts[group] = searcher.group(group).in(subject);
          append(texts, out);
        });
    return edit;
  }
  const Replacement& text = std::get<Replacement>(replacement);
  edit.apply = substitute_in_record(
      regex, matches, [text](Searcher& searcher, std::string_view subject, Buffer& out) {
        text.append(searcher, subject, out);
      });
  if (!is_zero(matches.start) || !matches.empty_at_end) return edit;
  if (matches.nth == 1 && text.text().find('\n') == std::string_view::npos) {
    edit.apply_to_lines = substitute_in_lines(regex, matches.all, text);
  }
  if (is_plain_text(regex.pattern())) {
    edit.apply_to_piece = substitute_in_piece(regex, matches, text);
    edit.reach = regex.pattern().root.max_length * utf8::kLongestSequence;
  }
  return edit;
}

Edit count_matches(const Regex& regex, const Matches& matches) {
  return {.apply =
              [regex = regex, matches](std::string_view subject, Buffer& out) mutable {
                const size_t count =
                    for_each_replaced(regex.searcher(), subject, matches, [](Span /*match*/) {});
                out.append_integer(static_cast<int64_t>(count));
                return Edited{out.view(), count > 0};
              },
          .is_value = true};
}

Test regexp(const Regex& regex, Index start) {
  return {[regex = regex, start](std::string_view text) mutable {
            const regex::Subject subject = subject_from(text, start);
            regex.searcher().bind(subject);
            return regex.searcher().find(subject.origin).found();
          },
          lines_matching(regex, start)};
}

Expand regexp_inline(const Regex& regex, const Matches& matches, const InlineFormat& format) {
  const size_t groups = regex.pattern().groups;
  if (format.group > groups) fail("EXP has no group ", *format.group, "; it has ", groups);
  const auto apply = [regex = regex, matches, indices = format.indices,
                      first = format.group.value_or(0), last = format.group.value_or(groups)](
                         std::string_view text, Buffer& out, const Emit& emit) mutable {
    Searcher& searcher = regex.searcher();
    const regex::Subject subject = subject_from(text, matches.start);
    IndexCounter counter(subject, matches.start);
    searcher.for_each(subject, [&](Span match) {
      out.clear();
      for (size_t number = first; number <= last; ++number) {
        if (number > first) out.append('\t');
        const Span group = searcher.group(number);
        if (!indices) {
          out.append(group.in(subject.text));
          continue;
        }
        out.append_integer(group.found() ? counter.index_of(group.begin) : -1);
        out.append(' ');
        out.append_integer(group.found() ? counter.index_of(group.end) - 1 : -1);
      }
      emit(out.view());
      // Unlike regsub, Tcl's regexp starts no further search at the end of the subject.
      return matches.all &&
             (match.size() > 0 ? match.end : subject.after(match.end)) < subject.text.size();
    });
  };
  return {.apply = apply, .find_lines = lines_matching(regex, matches.start), .sets_status = true};
}

}  // namespace tstr::ops
