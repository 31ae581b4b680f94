#include "regex/filters/prefilter.h"

#include <algorithm>
#include <functional>

#include "regex/filters/leading_bytes.h"

namespace tstr::regex {
namespace {

void add_all_bytes(const Node& node, const std::vector<EncodedBytes>& spellings, ByteSet& all) {
  if (node.kind == Node::Kind::kSet) {
    for (const auto& of_one_size : spellings[node.index].bytes) {
      for (const ByteSet& bytes : of_one_size) all.add(bytes);
    }
  }
  for (const Node& child : node.children) add_all_bytes(child, spellings, all);
}

}  // namespace

std::unique_ptr<Prefilter> Prefilter::compile(const Pattern& pattern) {
  const std::vector<EncodedBytes> spellings(pattern.sets.begin(), pattern.sets.end());
  const std::vector<const Node*> items = flatten(pattern.root);
  LeadingBytes whole(pattern, spellings);
  whole.add(pattern.root);

  std::unique_ptr<Prefilter> best;
  double best_cost = 1;
  const auto consider = [&](LeadingBytes leading, size_t first_item, Place place,
                            const ByteSet& preceding) {
    for (const Node* item : std::span(items).subspan(first_item)) leading.add(*item);
    if (leading.bytes().empty()) return;
    const Fingerprint fingerprint(leading.bytes());
    constexpr double kCostOfWalkingBack = 3;
    const double cost = fingerprint.density() * (place == Place::kInside ? kCostOfWalkingBack : 1);
    if (best && cost >= best_cost) return;
    best_cost = cost;
    best.reset(new Prefilter(fingerprint, place));
    for (unsigned byte = 0; byte < 256; ++byte) {
      best->precedes_[byte] = preceding.contains(static_cast<uint8_t>(byte));
      best->begins_[byte] =
          whole.bytes().empty() || whole.bytes()[0].contains(static_cast<uint8_t>(byte));
    }
    if (std::all_of(best->precedes_.begin(), best->precedes_.begin() + 0x80, std::identity()))
      best->place_ = Place::kAfterAnything;
  };

  const LeadingBytes empty(pattern, spellings);
  consider(empty, 0, Place::kAtStart, {});
  if (!items.empty() && items[0]->is(Assertion::kLineStart)) {
    LeadingBytes after_newline = empty;
    after_newline.add_newline();
    consider(after_newline, 0, Place::kAfterNewline, {});
  }
  ByteSet preceding;
  constexpr size_t kMostItemsTried = 32;
  constexpr double kRareEnough = 1e-4;
  for (size_t i = 0; i + 1 < items.size() && i < kMostItemsTried && best_cost > kRareEnough; ++i) {
    add_all_bytes(*items[i], spellings, preceding);
    consider(empty, i + 1, Place::kInside, preceding);
    if (items[i]->kind == Node::Kind::kRepeat && items[i]->min > 0) {
      LeadingBytes last_round = empty;
      last_round.add(items[i]->child());
      consider(last_round, i + 1, Place::kInside, preceding);
    }
  }
  return best;
}

}  // namespace tstr::regex
