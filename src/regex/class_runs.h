#pragma once

#include <memory>

#include "regex/subject.h"
#include "text/scanner.h"

namespace tstr::regex {

/// Matches a pattern such as [0-9]+ or (\w+), whose matches can be a few bytes apart, without a
/// branch per byte: its matches are the runs of ones in the bits of a vector scan.
class ClassRuns {
 public:
  /// Null unless the pattern is one greedy `+` of a class, with any groups around all of it.
  static std::unique_ptr<ClassRuns> compile(const Pattern& pattern) {
    const Node* node = &pattern.root;
    size_t groups = 0;
    for (; node->children.size() == 1 && node->kind != Node::Kind::kRepeat; node = &node->child()) {
      if (node->kind == Node::Kind::kGroup) ++groups;
    }
    if (node->kind != Node::Kind::kRepeat || node->min != 1 || node->max != kUnbounded ||
        node->child().kind != Node::Kind::kSet || node->contents.shortest ||
        groups != pattern.groups) {
      return nullptr;
    }
    return std::make_unique<ClassRuns>(pattern.sets[node->child().index]);
  }

  explicit ClassRuns(const CharSet& members) : fingerprint_(bytes_of(members)) {
    const CharSet ascii = members_of(CharClass::kAscii);
    is_bytewise_ = !members.intersects(~ascii) || !(~members).intersects(~ascii);
  }

  /// Whether bytes alone decide what is in the class, for this text.
  bool can_search(std::string_view text) const { return is_bytewise_ || utf8::is_ascii(text); }

  /// Calls `visit(span)` for each run, while it returns true.
  void for_each(std::string_view text, auto visit) const {
    Scanner(fingerprint_, text).for_each_run([&](size_t begin, size_t end) {
      return visit(Span{begin, end});
    });
  }

 private:
  static ByteSet bytes_of(const CharSet& members) {
    ByteSet bytes = members.contains(0x80) ? ByteSet::between(0x80, 0xFF) : ByteSet();
    for (uint8_t code = 0; code < 0x80; ++code) {
      if (members.contains(code)) bytes.add(code);
    }
    return bytes;
  }

  Fingerprint fingerprint_;
  bool is_bytewise_;
};

}  // namespace tstr::regex
