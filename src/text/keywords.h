// Searches a text for many literal strings at once. The `map` operation and sets of patterns are
// built on it.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "simd/scanner.h"
#include "text/keyword_automaton.h"
#include "unicode/letter_case.h"
#include "unicode/unicode.h"

namespace tstr {

struct KeywordOptions {
  Folding folding = Folding::kNone;
  bool longest = false;      ///< If keys start at the same place, prefer the longest to the first.
  bool whole_words = false;  ///< A key must not have a word character next to it.
  CharClass word_class = CharClass::kWord;
};

/// Finds the leftmost of many literal keys. A few short keys are found by a vector scan for their
/// rarest bytes; more go to an automaton. Copies share what was compiled.
class Keywords {
 public:
  enum class Method : uint8_t { kBest, kScan, kAutomaton };

  struct Hit {
    size_t begin;
    size_t end;
    size_t key;
  };

  /// What for_each_overlapping() should report next.
  enum class Next : uint8_t { kAnyKey, kLaterPosition, kNothing };

  /// No key is empty.
  Keywords(std::vector<std::string> keys, KeywordOptions options, Method method = Method::kBest);

  /// How many bytes of input, from the start of a hit, can affect that hit.
  size_t reach() const { return compiled_->reach; }

  /// Calls `visit(hit)` for each hit from byte `from` on, from left to right without overlap, for
  /// as long as it returns true.
  void for_each(std::string_view input, size_t from, auto visit) {
    const std::string_view text = folded_.assign(input);
    if (from > 0)
      from = FoldedText(compiled_->options.folding).assign(input.substr(0, from)).size();
    const auto report = [&](size_t at, uint32_t key) {
      if (key == kNoKey) return true;
      from = at + compiled_->keys[key].size();
      const size_t begin = folded_.original_offset(at);
      return visit(Hit{begin, folded_.original_offset(from), key});
    };
    if (compiled_->fingerprint) {
      Scanner(*compiled_->fingerprint, text).for_each([&](size_t at) {
        return at < from || report(at, key_by_comparing(text, at));
      });
      return;
    }
    while (from < text.size()) {
      const size_t window = from;
      for (const uint32_t offset : run_window(text.substr(window))) {
        const size_t at = window + offset;
        if (at >= from && !report(at, key_by_state(text, at, states_[offset]))) return;
      }
      from = std::max(from, window + states_.size());
    }
  }

  /// Calls `visit(begin, key)` wherever the bytes of a key occur, from left to right, and at each
  /// position from the longest key to the shortest. The keys must be distinct after folding, and
  /// the options must include `longest`.
  void for_each_overlapping(std::string_view input, auto visit) {
    const std::string_view text = folded_.assign(input);
    const Compiled& c = *compiled_;
    if (c.fingerprint) {
      Scanner(*c.fingerprint, text).for_each([&](size_t at) {
        Next next = Next::kAnyKey;
        for (uint32_t key = c.first_key[byte_of(text[at])]; key != kNoKey && next == Next::kAnyKey;
             key = c.next_key[key]) {
          if (text.substr(at).starts_with(c.keys[key]))
            next = visit(folded_.original_offset(at), key);
        }
        return next != Next::kNothing;
      });
      return;
    }
    for (size_t window = 0; window < text.size(); window += states_.size()) {
      for (const uint32_t offset : run_window(text.substr(window))) {
        const size_t begin = folded_.original_offset(window + offset);
        Next next = Next::kAnyKey;
        for (uint32_t key = c.automaton->longest_key(states_[offset]);
             key != kNoKey && next == Next::kAnyKey; key = c.automaton->shorter_key(key))
          next = visit(begin, key);
        if (next == Next::kNothing) return;
      }
    }
  }

 private:
  static constexpr uint32_t kNoKey = KeywordAutomaton::kNoKey;

  struct Compiled {
    std::vector<std::string> keys;  // Folded.
    KeywordOptions options;
    bool checks_edges = false;  // Whether equal bytes are not enough for a hit.
    size_t reach = 0;
    // For the scan: the keys with each first byte, as a linked list in order of preference.
    std::optional<Fingerprint> fingerprint;
    std::array<uint32_t, 256> first_key{};
    std::vector<uint32_t> next_key;
    // For the automaton. `preferred[key]` is the key to report where `key` is the longest match.
    std::optional<KeywordAutomaton> automaton;
    std::vector<uint32_t> preferred;

    void prepare_scan();
    void prepare_automaton();
  };

  uint32_t key_by_comparing(std::string_view text, size_t at) const {
    const Compiled& c = *compiled_;
    uint32_t key = c.first_key[byte_of(text[at])];
    for (; key != kNoKey; key = c.next_key[key]) {
      const std::string& word = c.keys[key];
      if ((word.size() == 1 || text.substr(at).starts_with(word)) &&
          (!c.checks_edges || (may_begin(text, at) && may_end(text, at + word.size())))) {
        break;
      }
    }
    return key;
  }

  uint32_t key_by_state(std::string_view text, size_t at, uint32_t state) const {
    const uint32_t longest = compiled_->automaton->longest_key(state);
    return compiled_->checks_edges ? key_with_edges(text, at, longest)
                                   : compiled_->preferred[longest];
  }

  uint32_t key_with_edges(std::string_view text, size_t at, uint32_t longest) const;
  bool may_begin(std::string_view text, size_t at) const;
  bool may_end(std::string_view text, size_t at) const;

  /// Fills states_ for the front of `text`. Returns the offsets at which a key starts.
  std::span<const uint32_t> run_window(std::string_view text);

  std::shared_ptr<const Compiled> compiled_;
  FoldedText folded_;
  std::vector<uint32_t> states_;
  std::vector<uint32_t> offsets_;
};

}  // namespace tstr
