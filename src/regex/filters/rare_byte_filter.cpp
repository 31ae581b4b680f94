#include "regex/filters/rare_byte_filter.h"

#include <algorithm>

#include "regex/filters/leading_bytes.h"
#include "system/platform.h"

namespace tstr::regex {
namespace {

constexpr ByteSet kAnyByte = ByteSet::between(0, 0xFF);

/// The sets for a few evenly spaced bytes. The last byte is on the same line as the match.
using Window = std::array<ByteSet, Buckets::kBytes>;

/// Every match holds one of the windows.
struct Clue {
  std::vector<Window> windows;
  double share = 1;  ///< The fraction of positions that pass, if bytes were independent.
};

class ClueFinder {
 public:
  /// If `is_narrow` is set, the clues are valid only for ASCII lines.
  ClueFinder(const Pattern& pattern, std::string_view sample, bool is_narrow) : pattern_(pattern) {
    const CharSet left_out = is_narrow ? ~members_of(CharClass::kAscii) : CharSet();
    for (const CharSet& set : pattern.sets) spellings_.emplace_back(set - left_out);
    const double each = 1 / static_cast<double>(sample.size());
    shares_.fill(each / 8);
    for (const char c : sample) shares_[byte_of(c)] += each;
  }

  /// Returns the clues that start in one of the first `own` items, rarest first.
  std::vector<Clue> clues_in(std::span<const Node* const> items, size_t own, size_t spacing) {
    std::vector<Clue> clues;
    for (size_t i = 0; i < own && effort_left_ > 0; ++i, --effort_left_) {
      constexpr size_t kMostFollowing = 8;
      const auto following = items.subspan(i + 1, std::min(kMostFollowing, items.size() - i - 1));
      const Node* node = items[i];
      // Whatever follows a repeat also follows its last iteration.
      const bool is_repeated = node->kind == Node::Kind::kRepeat && node->min > 0;
      if (is_repeated) clues.push_back(in_branch(node->child(), following, spacing));
      clues.push_back(node->kind == Node::Kind::kChoice ? in_choice(*node, following, spacing)
                                                        : starting_at(*node, following, spacing));
    }
    std::stable_sort(clues.begin(), clues.end(),
                     [](const Clue& a, const Clue& b) { return a.share < b.share; });
    return clues;
  }

 private:
  Clue in_branch(const Node& branch, std::span<const Node* const> following, size_t spacing) {
    std::vector<const Node*> items = flatten(branch);
    const size_t own = items.size() + (items.empty() && !following.empty() ? 1 : 0);
    items.insert(items.end(), following.begin(), following.end());
    std::vector<Clue> clues = clues_in(items, own, spacing);
    return clues.empty() ? Clue() : std::move(clues.front());
  }

  Clue in_choice(const Node& choice, std::span<const Node* const> following, size_t spacing) {
    constexpr size_t kMostBranches = 48;
    if (choice.children.size() > kMostBranches) return starting_at(choice, following, spacing);
    Clue all{.share = 0};
    for (const Node& branch : choice.children) {
      const Clue one = in_branch(branch, following, spacing);
      all.windows.insert(all.windows.end(), one.windows.begin(), one.windows.end());
      all.share += one.share;
    }
    return all;
  }

  Clue starting_at(const Node& node, std::span<const Node* const> following, size_t spacing) const {
    LeadingBytes leading(pattern_, spellings_);
    const bool starts_line = node.is(Assertion::kLineStart);
    if (starts_line) leading.add_newline();
    leading.add(node);
    for (const Node* next : following) leading.add(*next);
    const std::span<const ByteSet> bytes = leading.bytes();
    std::vector<double> shares;
    Clue best;
    for (size_t last = 0; last < std::min(bytes.size(), Buckets::kBytes * spacing + 1); ++last) {
      double& share = shares.emplace_back(0);
      bytes[last].for_each([&](uint8_t byte) { share += shares_[byte]; });
      Window window;
      double product = 1;
      for (size_t back = 0; back < window.size(); ++back) {
        const bool is_known = back * spacing <= last;
        window[window.size() - 1 - back] = is_known ? bytes[last - back * spacing] : kAnyByte;
        product *= is_known ? shares[last - back * spacing] : 1;
      }
      if (product < best.share && (last > 0 || !starts_line)) best = {{window}, product};
    }
    return best;
  }

  const Pattern& pattern_;
  std::vector<EncodedBytes> spellings_;
  std::array<double, 256> shares_{};
  ptrdiff_t effort_left_ = 1200;
};

Buckets buckets_for(const Clue& clue, size_t spacing, bool is_narrow) {
  Buckets buckets{.spacing = spacing};
  const size_t count = Buckets::kCount - (is_narrow ? 1 : 0);
  for (size_t place = 0; place < Buckets::kBytes; ++place) {
    for (size_t i = 0; i < clue.windows.size(); ++i)
      buckets.add(i * count / clue.windows.size(), place, clue.windows[i][place]);
    // A narrow clue must let every line that is not ASCII through.
    if (is_narrow)
      buckets.add(count, place,
                  place + 1 < Buckets::kBytes ? kAnyByte : ByteSet::between(0x80, 0xFF));
  }
  return buckets;
}

}  // namespace

std::optional<RareByteFilter> RareByteFilter::choose(const Pattern& pattern,
                                                     std::string_view sample) {
  std::optional<RareByteFilter> best;
  size_t fewest = sample.size() * 3 / 4;
  std::vector<std::string_view> left;
  const bool is_ascii = utf8::is_ascii(sample);
  for (const auto& [is_narrow, spacing] :
       {std::pair<bool, size_t>{true, 1}, {false, 1}, {false, 2}}) {
    // A spacing of 2 helps only with two-byte scripts, where every other byte is nearly constant.
    if (fewest < sample.size() / 100 || (is_ascii && spacing > 1)) break;
    const std::vector<const Node*> items = flatten(pattern.root);
    const std::vector<Clue> clues =
        ClueFinder(pattern, sample, is_narrow).clues_in(items, items.size(), spacing);
    constexpr size_t kMostTried = 8;
    for (size_t i = 0; i < std::min(clues.size(), kMostTried) && clues[i].share < 1; ++i) {
      const RareByteFilter clue(buckets_for(clues[i], spacing, is_narrow));
      left.clear();
      clue.find(sample, left);
      size_t size = 0;
      for (const std::string_view line : std::span(left).subspan(1)) size += line.size();
      if (size >= fewest) continue;
      fewest = size;
      best = clue;
    }
  }
  return best;
}

void RareByteFilter::find(std::string_view lines, std::vector<std::string_view>& found) const {
  const size_t reach = fingerprint_.reach();
  size_t done = 0;
  const auto take_line_at = [&](size_t at) {
    const char* const begin =
        lines.data() + done + platform::past_last({lines.data() + done, at - done}, '\n');
    done = lines.find('\n', at) + 1;
    found.emplace_back(begin, lines.data() + done);
  };
  // No window ends in the first few bytes.
  while (done < std::min(reach, lines.size())) take_line_at(done);
  Scanner scanner(fingerprint_, lines);
  for (size_t hit = 0; done < lines.size() && (hit = scanner.next(done - reach)) < lines.size();)
    take_line_at(hit + reach);
}

}  // namespace tstr::regex
