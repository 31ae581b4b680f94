#include "ops/replace/regsub.h"

#include <algorithm>
#include <utility>

#include "ops/case/styles.h"

namespace tstr::ops {
namespace {

using regex::Regex;
using regex::Replacement;
using regex::Searcher;
using regex::Span;

/// Calls `visit(match)` for each match to replace. Returns the count, and deducts it from `most`.
size_t for_each_replaced(Searcher& searcher, std::string_view input, Matches& matches, auto visit) {
  if (matches.most == 0) return 0;
  const size_t origin = is_zero(matches.start) ? 0 : matches.start.offset_in(input);
  if (origin == input.size() &&
      matches.start.position_in(input) > static_cast<int64_t>(utf8::length(input)))
    return 0;
  size_t seen = 0;
  size_t last_end = regex::kNowhere;
  searcher.for_each({input, origin}, [&](Span match) {
    if (std::exchange(last_end, match.end) == match.end && !matches.empty_after_match) return true;
    if (!matches.empty_at_end && origin == 0 && match.begin == input.size()) return false;
    if (++seen < matches.nth) return true;
    visit(match);
    return --matches.most > 0 && matches.all;
  });
  return seen - std::min(seen, matches.nth - 1);
}

Edited finish(std::string_view input, size_t done, size_t count, Buffer& out) {
  if (count == 0) return {input};
  out.append(input.substr(done));
  return {out.view(), count};
}

/// `append(searcher, input, out)` appends the replacement for the searcher's last match.
Edited substitute_with(auto& append, Searcher& searcher, Matches& matches, std::string_view input,
                       Buffer& out) {
  size_t done = 0;
  const size_t count = for_each_replaced(searcher, input, matches, [&](Span match) {
    out.append_slice(input, done, match.begin);
    const size_t start = out.size();
    append(searcher, input, out);
    if (matches.keeps_case) take_case_of(match.in(input), start, out);
    done = match.end;
  });
  return finish(input, done, count, out);
}

Edit::Apply substitute_in_lines(const Regex& regex, const Matches& matches,
                                const Replacement& replacement) {
  return [regex = regex, all = matches.all, skips_empty = !matches.empty_after_match, replacement](
             std::string_view lines, Buffer& out) mutable {
    size_t done = 0;
    size_t count = 0;
    regex.line_searcher().for_each_stretch(
        lines, [&](Searcher& searcher, std::string_view stretch) {
          const auto base = static_cast<size_t>(stretch.data() - lines.data());
          // This includes the following text, so that short copies can have a fixed size.
          const std::string_view padded = lines.substr(base);
          size_t copied = 0;
          size_t made = 0;
          const auto substitute = [&](Span match) __attribute__((always_inline)) {
            if (match.end == copied && skips_empty && made > 0) return true;
            if (made++ == 0) out.append_slice(lines, done, base);
            out.append_slice(padded, copied, match.begin);
            replacement.append(searcher, padded, out);
            copied = match.end;
            return true;
          };
          if (all) {
            searcher.for_each({stretch}, substitute);
          } else {
            searcher.bind({stretch});
            for (Span match = searcher.find(0); match.found();
                 match = searcher.find(stretch.find('\n', match.end) + 1))
              substitute(match);
          }
          if (made > 0) done = base + copied;
          count += made;
        });
    return finish(lines, done, count, out);
  };
}

bool is_plain_text(const regex::Pattern& pattern) {
  const std::vector<const regex::Node*> items = flatten(pattern.root);
  return pattern.is_exact() && !items.empty() &&
         std::all_of(items.begin(), items.end(), [&](const regex::Node* item) {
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
        size_t count = 0;
        for (size_t from = done; matches.all || seen < matches.nth;) {
          const Span match = searcher.find(from);
          if (match.begin >= piece.end) break;
          from = match.end;
          piece.end = std::max(piece.end, from);
          if (++seen < matches.nth) continue;
          out.append_slice(piece.text, done, match.begin);
          replacement.append(searcher, piece.text, out);
          done = from;
          ++count;
        }
        out.append_slice(piece.text, done, piece.end);
        return count;
      };
}

}  // namespace

Edited substitute(Searcher& searcher, const Replacement& replacement, Matches& matches,
                  std::string_view input, Buffer& out) {
  const auto append = [&](Searcher& found, std::string_view text, Buffer& to) {
    replacement.append(found, text, to);
  };
  return substitute_with(append, searcher, matches, input, out);
}

Edit regsub(const Regex& regex, const Matches& matches,
            std::variant<Replacement, Command> replacement) {
  Edit edit = counting_to(matches.most);
  edit.find_lines = lines_matching(regex, matches.start);
  if (const auto* const command = std::get_if<Command>(&replacement)) {
    edit.order = std::max(edit.order, command->order);
    edit.may_refuse = true;
    auto append = [append = command->append,
                   texts = std::vector<std::string_view>(regex.pattern().groups + 1)](
                      Searcher& searcher, std::string_view input, Buffer& out) mutable {
      for (size_t group = 0; group < texts.size(); ++group)
        texts[group] = searcher.group(group).in(input);
      append(texts, out);
    };
    edit.apply = [regex = regex, matches = matches, append](std::string_view input,
                                                            Buffer& out) mutable {
      return substitute_with(append, regex.searcher(), matches, input, out);
    };
    return edit;
  }
  const Replacement& text = std::get<Replacement>(replacement);
  edit.apply = [regex = regex, matches = matches, text](std::string_view input,
                                                        Buffer& out) mutable {
    return substitute(regex.searcher(), text, matches, input, out);
  };
  if (!is_zero(matches.start) || !matches.empty_at_end || matches.keeps_case ||
      edit.most_substitutions)
    return edit;
  if (matches.nth == 1 && text.text().find('\n') == std::string_view::npos) {
    edit.apply_to_lines = substitute_in_lines(regex, matches, text);
  }
  if (is_plain_text(regex.pattern())) {
    edit.apply_to_piece = substitute_in_piece(regex, matches, text);
    edit.reach = regex.pattern().root.max_length * utf8::kLongestSequence;
  }
  return edit;
}

Edit count_matches(const Regex& regex, const Matches& matches) {
  Edit value = counting_to(matches.most);
  value.apply = [regex = regex, matches = matches](std::string_view input, Buffer& out) mutable {
    const size_t count = for_each_replaced(regex.searcher(), input, matches, [](Span /*match*/) {});
    out.append_integer(static_cast<int64_t>(count));
    return Edited{out.view(), count};
  };
  value.is_value = true;
  return value;
}

}  // namespace tstr::ops
