#include "awk/streams/record_cutter.h"

#include <algorithm>
#include <bitset>

#include "system/platform.h"

namespace tstr::awk {
namespace {

/// Returns the offset of the first newline outside quotes. As in gawk, every quote counts.
size_t end_of_csv_row(std::string_view text) {
  size_t quotes = 0;
  for (size_t at = 0, end = 0; (end = text.find('\n', at)) != std::string_view::npos;
       at = end + 1) {
    quotes += count_byte(text.substr(at, end - at), '"');
    if (quotes % 2 == 0) return end;
  }
  return std::string_view::npos;
}

/// Whether a match of `node` can have `c` in it and then go on.
bool can_continue_after(char32_t c, const regex::Pattern& pattern, const regex::Node& node,
                        bool is_followed) {
  using Kind = regex::Node::Kind;
  if (node.kind == Kind::kSet) return is_followed && pattern.sets[node.index].contains(c);
  is_followed |= node.kind == Kind::kRepeat && node.max > 1;
  return std::any_of(node.children.begin(), node.children.end(), [&](const regex::Node& child) {
    return can_continue_after(
        c, pattern, child,
        is_followed || (node.kind == Kind::kSequence && &child != &node.children.back()));
  });
}

/// Returns the size of the part of `text` in which more input cannot change any match.
size_t settled_size(const regex::Pattern& pattern, std::string_view text) {
  const regex::Node& root = pattern.root;
  const auto is_assertion = [](const regex::Node& node) {
    return node.kind == regex::Node::Kind::kAssertion;
  };
  if (root.min_length == root.max_length && !any_node(root, is_assertion))
    return utf8::complete_prefix(text);
  // If no character in this many bytes stops every match, it is assumed that none is that long.
  constexpr size_t kMargin = size_t{16} << 10;
  const size_t margin =
      std::min({text.size(), kMargin, utf8::kLongestSequence * (root.max_length + 1)});
  std::bitset<0x80> is_tried;
  for (size_t end = text.size(); end > text.size() - margin; --end) {
    const uint8_t byte = byte_of(text[end - 1]);
    if (byte >= is_tried.size() || is_tried[byte]) continue;
    if (!can_continue_after(byte, pattern, root, false)) return end;
    is_tried[byte] = true;
  }
  return text.size() - margin;
}

}  // namespace

void RecordCutter::reset(const regex::Subject& subject) {
  start_ = subject.text.data();
  rest_ = subject.text.substr(subject.origin);
  matches_.clear();
  listed_ = next_end_ = 0;
}

void RecordCutter::list_ends(char byte) {
  listed_ = kernels().list_byte(byte, rest_, to_list_, ends_.data());
  to_list_ = std::min(2 * to_list_, kMostListed);
  listed_from_ = rest_.data();
  listed_byte_ = byte;
}

bool RecordCutter::next(const RecordSeparator& separator, bool is_complete,
                        std::string_view& record) {
  if (next_listed(separator, record)) return true;
  listed_ = next_end_ = 0;
  if (separator.kind == RecordSeparator::Kind::kByte && !separator.is_terminator_used) {
    list_ends(separator.byte);
    if (next_listed(separator, record)) return true;
  }
  const std::optional<Cut> cut = next_cut(separator, is_complete);
  if (!cut) return false;
  record = take(*cut);
  if (separator.kind == RecordSeparator::Kind::kCsv) record = without_crs(record);
  return true;
}

RecordCutter::Extent RecordCutter::all_but_last(const RecordSeparator& separator,
                                                std::string_view text, size_t newlines) {
  if (separator.kind == RecordSeparator::Kind::kByte) {
    const size_t records = separator.is_newline() ? newlines : count_byte(text, separator.byte);
    if (records == 0) return {};
    const size_t end = platform::past_last(text, separator.byte);
    return {platform::past_last(text.substr(0, end - 1), separator.byte), records - 1};
  }
  Extent all;
  Extent before_last;
  while (const std::optional<Cut> cut = find_cut(separator, text.substr(all.bytes), false))
    before_last = std::exchange(all, {all.bytes + cut->next, all.records + 1});
  return before_last;
}

bool RecordCutter::has_record(const RecordSeparator& separator, const regex::Subject& subject) {
  return separator.kind == RecordSeparator::Kind::kPattern
             ? !find_matches(*separator.pattern, subject, false, 1).empty()
             : find_cut(separator, subject.text.substr(subject.origin), false).has_value();
}

std::string_view RecordCutter::without_crs(std::string_view row) {
  if (row.ends_with('\r')) row.remove_suffix(1);
  if (row.find("\r\n") == std::string_view::npos) return row;
  before_overwrite_();
  without_crs_.clear();
  for (size_t at = 0; (at = row.find("\r\n")) != std::string_view::npos; row.remove_prefix(at + 1))
    without_crs_ += row.substr(0, at);
  return without_crs_ += row;
}

std::optional<RecordCutter::Cut> RecordCutter::next_cut(const RecordSeparator& separator,
                                                        bool is_complete) {
  using Kind = RecordSeparator::Kind;
  if (rest_.empty()) return std::nullopt;
  const std::optional<Cut> cut = separator.kind == Kind::kPattern
                                     ? next_match(separator.pattern, is_complete)
                                     : find_cut(separator, rest_, is_complete);
  if (cut || !is_complete || separator.kind == Kind::kEmptyLines) return cut;
  return Cut{0, rest_.size(), rest_.size()};
}

std::optional<RecordCutter::Cut> RecordCutter::find_cut(const RecordSeparator& separator,
                                                        std::string_view text, bool is_complete) {
  using Kind = RecordSeparator::Kind;
  if (separator.kind == Kind::kEmptyLines) return cut_paragraph(separator, text, is_complete);
  const size_t end =
      separator.kind == Kind::kCsv ? end_of_csv_row(text) : text.find(separator.byte);
  return end == std::string_view::npos ? std::nullopt : std::optional(Cut{0, end, end + 1});
}

std::optional<RecordCutter::Cut> RecordCutter::cut_paragraph(const RecordSeparator& separator,
                                                             std::string_view text,
                                                             bool is_complete) {
  const size_t begin = text.find_first_not_of('\n');
  if (begin == std::string_view::npos) return std::nullopt;
  const size_t end = text.find("\n\n", begin);
  if (end == std::string_view::npos) {
    if (!is_complete) return std::nullopt;
    return Cut{begin, text.size() - (text.ends_with('\n') ? 1 : 0), text.size()};
  }
  const size_t next = std::min(text.find_first_not_of('\n', end), text.size());
  // More empty lines may follow, but only RT can tell.
  if (next == text.size() && !is_complete && separator.is_terminator_used) return std::nullopt;
  return Cut{begin, end, next};
}

std::optional<RecordCutter::Cut> RecordCutter::next_match(const std::shared_ptr<Matcher>& pattern,
                                                          bool is_complete) {
  if (pattern != matched_pattern_ || (!matches_.empty() && matches_from_ != rest_.data())) {
    matched_pattern_ = pattern;
    matches_.clear();
    batch_ = 1;
  }
  if (matches_.empty()) {
    // The batches start small, so that little is wasted if the program keeps changing RS.
    constexpr size_t kLargestBatch = 4096;
    matches_ = find_matches(*pattern, rest_in_context(), is_complete, batch_);
    batch_ = std::min(2 * batch_, kLargestBatch);
    if (matches_.empty()) return std::nullopt;
  }
  const std::string_view match = matches_.back();
  matches_.pop_back();
  matches_from_ = match.data() + match.size();
  const auto end = static_cast<size_t>(match.data() - rest_.data());
  return Cut{0, end, end + match.size()};
}

std::vector<std::string_view> RecordCutter::find_matches(Matcher& pattern,
                                                         const regex::Subject& subject,
                                                         bool is_complete, size_t most) {
  const std::string_view text = subject.text;
  const size_t settled = is_complete ? text.size() : settled_size(pattern.pattern(), text);
  std::vector<std::string_view> matches;
  pattern.for_each(subject, [&](regex::Span match) {
    if (match.size() == 0) return true;
    if (match.end > settled) return false;
    matches.push_back(match.in(text));
    return matches.size() < most;
  });
  std::reverse(matches.begin(), matches.end());
  return matches;
}

}  // namespace tstr::awk
