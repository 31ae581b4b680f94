// Types shared by the engines: the subject (the text being searched), spans within it, and the
// evaluation of assertions such as ^ at a position.
#pragma once

#include <string_view>

#include "regex/syntax/pattern.h"
#include "unicode/unicode.h"
#include "util/utf8.h"

namespace tstr::regex {

constexpr size_t kNowhere = std::string_view::npos;

/// A range of byte offsets. Both are kNowhere for a group that did not take part in the match.
struct Span {
  size_t begin = kNowhere;
  size_t end = kNowhere;

  bool found() const { return begin != kNowhere; }
  size_t size() const { return end - begin; }
  std::string_view in(std::string_view text) const {
    return found() ? text.substr(begin, size()) : "";
  }
  bool operator==(const Span&) const = default;
};

/// Everything that an assertion needs to know about the character on one side of a position.
enum class Side : uint8_t { kEdge, kNewline, kWord, kOther };

inline Side side_of(char32_t code, CharClass word_class) {
  if (code == '\n') return Side::kNewline;
  return is_word(code, word_class) ? Side::kWord : Side::kOther;
}

/// For any assertion but kOrigin.
inline bool holds_between(Assertion assertion, Side before, Side after) {
  switch (assertion) {
    case Assertion::kStart: return before == Side::kEdge;
    case Assertion::kEnd: return after == Side::kEdge;
    case Assertion::kLineStart: return before == Side::kEdge || before == Side::kNewline;
    case Assertion::kLineEnd: return after == Side::kEdge || after == Side::kNewline;
    case Assertion::kInLines: return before != Side::kNewline || after != Side::kEdge;
    case Assertion::kWordStart: return before != Side::kWord && after == Side::kWord;
    case Assertion::kWordEnd: return before == Side::kWord && after != Side::kWord;
    case Assertion::kWordEdge: return (before == Side::kWord) != (after == Side::kWord);
    case Assertion::kNoWordBefore: return before != Side::kWord;
    case Assertion::kNoWordAfter: return after != Side::kWord;
    default: return (before == Side::kWord) == (after == Side::kWord);
  }
}

struct Subject {
  std::string_view text;
  size_t origin = 0;

  bool holds(Assertion assertion, size_t at, CharClass word_class) const {
    if (assertion == Assertion::kOrigin) return at == origin;
    const Side before =
        at == 0 ? Side::kEdge : side_of(utf8::decode_before(text, at).code, word_class);
    const Side after =
        at == text.size() ? Side::kEdge : side_of(utf8::decode(text, at).code, word_class);
    return holds_between(assertion, before, after);
  }

  /// The position after the character at `at`; past the end if there is none.
  size_t after(size_t at) const {
    return at + (at < text.size() ? utf8::decode(text, at).size : 1);
  }

  /// Whether the text of `group` appears again at `at`. Advances `at` over the part that matches.
  bool repeats(Span group, size_t& at, bool nocase) const {
    if (!group.found() || (!nocase && group.size() > text.size() - at)) return false;
    for (size_t original = group.begin; original < group.end;) {
      if (at == text.size()) return false;
      const utf8::Character wanted = utf8::decode(text, original);
      const utf8::Character seen = utf8::decode(text, at);
      if (seen.code != wanted.code && !(nocase && to_lower(seen.code) == to_lower(wanted.code))) {
        return false;
      }
      original += wanted.size;
      at += seen.size;
    }
    return true;
  }
};

}  // namespace tstr::regex
