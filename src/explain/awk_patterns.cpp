#include "explain/awk_patterns.h"

#include <algorithm>

#include "awk/syntax/escapes.h"
#include "text/script_text.h"

namespace tstr::translate {
namespace {

using regex::Pattern;

bool agree_on_valid_text(const CharSet& a, const CharSet& b) {
  return !(a - b).intersects(valid_characters()) && !(b - a).intersects(valid_characters());
}

bool is_same_tree(const Pattern& first, const regex::Node& a, const Pattern& second,
                  const regex::Node& b) {
  if (a.kind != b.kind || a.min != b.min || a.max != b.max || a.assertion != b.assertion)
    return false;
  if (a.kind == regex::Node::Kind::kSet)
    return agree_on_valid_text(first.sets[a.index], second.sets[b.index]);
  if (a.kind == regex::Node::Kind::kAssertion)
    return a.is(regex::Assertion::kStart) || a.is(regex::Assertion::kEnd) ||
           agree_on_valid_text(members_of(first.word_class), members_of(second.word_class));
  return std::equal(a.children.begin(), a.children.end(), b.children.begin(), b.children.end(),
                    [&](const regex::Node& x, const regex::Node& y) {
                      return is_same_tree(first, x, second, y);
                    });
}

}  // namespace

TranslatedPattern translate_awk_pattern(std::string_view text, size_t offset) {
  try {
    const regex::Regex original = awk::compile_pattern(text, true, false);
    // tstr's classes differ from the C library's for a few characters, which may have to be listed.
    for (const std::string& spelling : {awk::readable_pattern(text), original.text()}) {
      regex::Regex regex(spelling, {});
      if (utf8::is_valid(spelling) && is_same_tree(original.pattern(), original.pattern().root,
                                                   regex.pattern(), regex.pattern().root))
        return {spelling, std::move(regex)};
    }
  } catch (const Error& error) {
    throw ScriptError(error, offset);
  }
  throw ScriptError(
      "this pattern depends on which characters are letters or punctuation, and tstr differs from "
      "awk on some that are not ASCII",
      offset);
}

}  // namespace tstr::translate
