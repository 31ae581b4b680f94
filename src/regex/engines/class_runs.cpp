#include "regex/engines/class_runs.h"

namespace tstr::regex {
namespace {

CharSet non_ascii() { return ~members_of(CharClass::kAscii); }

ByteSet bytes_of(const CharSet& members) {
  ByteSet bytes = members.intersects(non_ascii()) ? ByteSet::between(0x80, 0xFF) : ByteSet();
  for (uint8_t code = 0; code < 0x80; ++code) {
    if (members.contains(code)) bytes.add(code);
  }
  return bytes;
}

}  // namespace

std::unique_ptr<ClassRuns> ClassRuns::compile(const Pattern& pattern) {
  const Node* node = &pattern.root;
  size_t groups = 0;
  for (; node->children.size() == 1 && node->kind != Node::Kind::kRepeat; node = &node->child()) {
    if (node->kind == Node::Kind::kGroup) ++groups;
  }
  const Node& set = node->kind == Node::Kind::kRepeat ? node->child() : *node;
  if (set.kind != Node::Kind::kSet || node->min_length == 0 || node->contents.shortest ||
      groups != pattern.groups) {
    return nullptr;
  }
  return std::make_unique<ClassRuns>(pattern.sets[set.index], node->min_length,
                                     node->max_length == kUnbounded ? SIZE_MAX : node->max_length);
}

ClassRuns::ClassRuns(const CharSet& members, size_t min, size_t max)
    : members_(members),
      fingerprint_(bytes_of(members)),
      min_(min),
      max_(max),
      is_bytewise_(!members.intersects(non_ascii()) ||
                   (min == 1 && max == SIZE_MAX && !(~members).intersects(non_ascii()))) {}

bool ClassRuns::suits(std::string_view text) const {
  constexpr size_t kSamples = 64;
  size_t wide = 0;
  for (size_t at = 0; !is_bytewise_ && at < text.size(); at += text.size() / kSamples + 1)
    wide += byte_of(text[at]) >> 7U;
  return wide < kSamples / 8;
}

}  // namespace tstr::regex
