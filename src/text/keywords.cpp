#include "text/keywords.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tstr {
namespace {

/// The keys' numbers from the longest key to the shortest.
std::vector<uint32_t> longest_first(const std::vector<std::string>& keys) {
  std::vector<uint32_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](uint32_t a, uint32_t b) { return keys[a].size() > keys[b].size(); });
  return order;
}

}  // namespace

Keywords::Keywords(std::vector<std::string> keys, KeywordOptions options, Method method)
    : folded_(options.folding) {
  auto compiled = std::make_shared<Compiled>();
  compiled->options = options;
  compiled->checks_edges = options.whole_words;
  size_t longest = 0;
  for (std::string& key : keys) {
    if (options.folding != Folding::kNone) key = folded_.assign(key);
    compiled->checks_edges = compiled->checks_edges || !utf8::is_valid(key);
    longest = std::max(longest, key.size());
  }
  compiled->keys = std::move(keys);
  // Folding can turn four bytes into one, and the character after a key can matter.
  compiled->reach = (longest + 1) * utf8::kLongestSequence;
  const bool few_and_short = compiled->keys.size() <= 24 && longest <= 64;
  if (method == Method::kScan || (method == Method::kBest && few_and_short)) {
    compiled->prepare_scan();
  } else {
    compiled->prepare_automaton();
  }
  compiled_ = std::move(compiled);
}

void Keywords::Compiled::prepare_scan() {
  fingerprint = Fingerprint::of_literals(std::vector<std::string_view>(keys.begin(), keys.end()));
  std::vector<uint32_t> order = longest_first(keys);
  if (!options.longest) std::sort(order.begin(), order.end());
  first_key.fill(kNoKey);
  next_key.resize(keys.size());
  for (auto key = order.rbegin(); key != order.rend(); ++key) {
    next_key[*key] = std::exchange(first_key[byte_of(keys[*key][0])], *key);
  }
}

void Keywords::Compiled::prepare_automaton() {
  automaton.emplace(keys);
  preferred.resize(keys.size());
  const std::vector<uint32_t> order = longest_first(keys);
  for (auto key = order.rbegin(); key != order.rend(); ++key) {
    const uint32_t shorter = automaton->shorter_key(*key);
    preferred[*key] =
        options.longest || shorter == kNoKey ? *key : std::min(*key, preferred[shorter]);
  }
}

uint32_t Keywords::key_with_edges(std::string_view text, size_t at, uint32_t longest) const {
  if (!may_begin(text, at)) return kNoKey;
  uint32_t best = kNoKey;
  for (uint32_t key = longest; key != kNoKey; key = compiled_->automaton->shorter_key(key)) {
    if (!may_end(text, at + compiled_->keys[key].size())) continue;
    if (compiled_->options.longest) return key;
    best = std::min(best, key);
  }
  return best;
}

bool Keywords::may_begin(std::string_view text, size_t at) const {
  return utf8::is_boundary(text, at) &&
         !(compiled_->options.whole_words && at > 0 &&
           is_word(utf8::decode_before(text, at).code, compiled_->options.word_class));
}

bool Keywords::may_end(std::string_view text, size_t at) const {
  return utf8::is_boundary(text, at) &&
         !(compiled_->options.whole_words && at < text.size() &&
           is_word(utf8::decode(text, at).code, compiled_->options.word_class));
}

std::span<const uint32_t> Keywords::run_window(std::string_view text) {
  constexpr size_t kWindow = 8000;  // Its states stay in the first-level cache.
  states_.resize(std::min(text.size(), std::max(kWindow, compiled_->reach)));
  if (offsets_.size() < states_.size()) offsets_.resize(states_.size());
  compiled_->automaton->run(text, states_);
  size_t count = 0;
  for (uint32_t offset = 0; offset < states_.size(); ++offset) {
    offsets_[count] = offset;
    count += size_t{KeywordAutomaton::has_key(states_[offset])};
  }
  return {offsets_.data(), count};
}

}  // namespace tstr
