#include "regex/engines/re2_finder.h"

#include <re2/re2.h>

#include <algorithm>
#include <string>

#include "base/message.h"

namespace tstr::regex {
namespace {

/// Nothing for what RE2 does not have.
std::string_view spelling_of(Assertion assertion) {
  switch (assertion) {
    case Assertion::kStart: return "\\A";
    case Assertion::kEnd: return "\\z";
    case Assertion::kLineStart: return "(?m:^)";
    case Assertion::kLineEnd: return "(?m:$)";
    default: return "";
  }
}

std::string spelling_of(char32_t code) { return cat("\\x{", utf8::hex_of(code), '}'); }

std::string spelling_of(const CharSet& set, char32_t largest) {
  std::string ranges;
  for (const auto [first, last] : set.ranges()) {
    if (first <= largest)
      ranges += cat(spelling_of(first), '-', spelling_of(std::min(last, largest)));
  }
  if (ranges.empty()) return cat("[^\\x00-", spelling_of(largest), ']');
  // RE2 turns [Aa] into a letter that ignores case, and then merges that wrongly with other
  // branches. A further member, which no valid text holds, keeps every set a set.
  constexpr char32_t kSurrogate = 0xD800;
  return cat('[', ranges, set.only() ? "" : spelling_of(kSurrogate), ']');
}

void spell(const Pattern& pattern, const Node& node, char32_t largest, std::string& out) {
  out += "(?:";
  if (node.kind == Node::Kind::kSet) out += spelling_of(pattern.sets[node.index], largest);
  if (node.kind == Node::Kind::kAssertion) out += spelling_of(node.assertion);
  for (const Node& child : node.children) {
    if (node.kind == Node::Kind::kChoice && &child != &node.child()) out += '|';
    spell(pattern, child, largest, out);
  }
  if (node.kind == Node::Kind::kRepeat) {
    out += cat('{', node.min, ',', node.max == kUnbounded ? "" : cat(node.max), '}');
  }
  out += ')';
}

bool is_foreign(const Node& node) {
  return node.kind == Node::Kind::kBackref || node.kind == Node::Kind::kLookahead ||
         (node.kind == Node::Kind::kAssertion && spelling_of(node.assertion).empty());
}

}  // namespace

Re2Finder::Re2Finder(const Pattern& pattern)
    : pattern_(pattern),
      is_exact_(pattern.root.preference != Preference::kShortest &&
                !any_node(pattern.root, is_foreign)),
      crosses_lines_(std::any_of(pattern.sets.begin(), pattern.sets.end(),
                                 [](const CharSet& set) { return set.contains('\n'); })) {}

Re2Finder::~Re2Finder() = default;

bool Re2Finder::bind(std::string_view text) {
  // Past this size RE2's DFA runs out of memory, and its fallback is slower than the exact engine.
  constexpr size_t kLargest = 200;
  if (pattern_.root.size > kLargest) return false;
  const bool is_ascii = utf8::is_ascii(text);
  if (!is_ascii && !utf8::is_valid(text)) return false;
  std::unique_ptr<RE2>& program = is_ascii ? for_ascii_ : for_unicode_;
  if (!program) {
    std::string spelling;
    spell(pattern_, pattern_.root, is_ascii ? 0x7F : utf8::kLastCodePoint, spelling);
    RE2::Options options;
    options.set_longest_match(true);
    options.set_log_errors(false);
    program = std::make_unique<RE2>(spelling, options);
  }
  program_ = program.get();
  text_ = text;
  return program->ok();
}

Span Re2Finder::find(size_t from) const {
  re2::StringPiece match;
  if (!program_->Match({text_.data(), text_.size()}, from, text_.size(), RE2::UNANCHORED, &match,
                       1))
    return {};
  const auto begin = static_cast<size_t>(match.data() - text_.data());
  return {begin, begin + match.size()};
}

size_t Re2Finder::most_read_past(size_t end) const {
  const std::string_view rest =
      text_.substr(end, pattern_.root.max_length * utf8::kLongestSequence);
  return crosses_lines_ ? rest.size() : std::min(rest.find('\n'), rest.size());
}

}  // namespace tstr::regex
