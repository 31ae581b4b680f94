// Keys and records are stored in one buffer. The items sorted are eight bytes of a key and its
// offset. Ties are then sorted by their next eight bytes, so no comparison has to read the buffer.
#include "ops/order/order.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <optional>

#include "parallel/threads.h"
#include "table/fields.h"
#include "util/message.h"
#include "value/number_style.h"

namespace tstr::ops {
namespace {

/// Builds sort keys, so that every ordering becomes a comparison of bytes. No key is a prefix of
/// another, so keys can be concatenated, and their bits can be inverted to reverse the order.
class SortKeyMaker {
 public:
  explicit SortKeyMaker(const Ordering& ordering)
      : ordering_(ordering), folded_(ordering.folding) {}

  void append(std::string_view text, const NumberStyle& numbers, Buffer& out);

 private:
  void append_number(Buffer& out);
  void append_text(std::string_view text, Buffer& out) const;

  Ordering ordering_;
  FoldedText folded_;
  Decimal number_;
  Buffer digits_;
};

void invert_from(size_t start, Buffer& key) {
  std::for_each(key.data() + start, key.data() + key.size(),
                [](char& c) { c = static_cast<char>(~c); });
}

/// Appends one byte between 0x81 and 0xF0 if it is small, or else one of those two and eight more.
void append_magnitude(int64_t magnitude, Buffer& out) {
  constexpr int64_t kLargestSmall = 50;
  if (std::abs(magnitude) <= kLargestSmall) return out.append(static_cast<char>(0xB8 + magnitude));
  out.append(magnitude < 0 ? '\x81' : '\xF0');
  for (int shift = 56; shift >= 0; shift -= 8) out.append(static_cast<char>(magnitude >> shift));
}

/// Appends the number's sign and magnitude, and then its digits, two to a byte.
void SortKeyMaker::append_number(Buffer& out) {
  if (number_.sign() == 0) return out.append('\x80');
  digits_.clear();
  const std::optional<int64_t> word = number_.word_at(number_.scale());
  word ? digits_.append_integer(*word)
       : digits_.append(number_.digits_at(number_.scale()).get_str());
  std::string_view digits = digits_.view().substr(number_.sign() < 0 ? 1 : 0);
  const size_t start = out.size();
  append_magnitude(std::ssize(digits) - static_cast<int64_t>(number_.scale()), out);
  while (digits.ends_with('0')) digits.remove_suffix(1);
  for (size_t at = 0; at < digits.size(); at += 2)
    out.append(static_cast<char>(1 + (digits[at] - '0') * 10 +
                                 (at + 1 < digits.size() ? digits[at + 1] - '0' : 0)));
  out.append('\0');
  if (number_.sign() < 0) invert_from(start, out);
}

void SortKeyMaker::append_text(std::string_view text, Buffer& out) const {
  const auto is_special = [natural = ordering_.natural](char c) {
    return byte_of(c) <= 1 || (natural && ascii::is_digit(c));
  };
  while (true) {
    const std::string_view plain(text.begin(), std::find_if(text.begin(), text.end(), is_special));
    out.append(plain);
    text.remove_prefix(plain.size());
    if (text.empty()) return out.append('\0');
    std::string_view digits(text.begin(),
                            std::find_if_not(text.begin(), text.end(), ascii::is_digit));
    if (digits.empty()) {
      out.append('\1');
      out.append(static_cast<char>(text[0] + 1));
      text.remove_prefix(1);
      continue;
    }
    text.remove_prefix(digits.size());
    while (digits.starts_with('0')) digits.remove_prefix(1);
    out.append('0');
    append_magnitude(std::ssize(digits), out);
    out.append(digits);
  }
}

void SortKeyMaker::append(std::string_view text, const NumberStyle& numbers, Buffer& out) {
  const size_t start = out.size();
  if (ordering_.numeric) {
    if (!numbers.read(text, number_)) {
      numbers.note_unread(text);
      return out.append('\xFF');
    }
    append_number(out);
  } else if (ordering_.collator) {
    ordering_.collator->append_key(text, out);
  } else {
    append_text(folded_.assign(text), out);
  }
  if (ordering_.reverse) invert_from(start, out);
}

struct SortItem {
  uint64_t word;
  size_t place;

  bool operator<(const SortItem& other) const {
    return word != other.word ? word < other.word : place < other.place;
  }
};

/// A radix sort on the bytes in which words differ. The items must already be ordered by `place`.
void sort_items(std::span<SortItem> items, std::span<SortItem> spare) {
  constexpr size_t kWorthCounting = 256;
  if (items.size() < kWorthCounting) return std::sort(items.begin(), items.end());
  uint64_t differing = 0;
  for (const SortItem& item : items) differing |= item.word ^ items[0].word;
  std::span<SortItem> from = items;
  for (unsigned shift = 0; shift < 64; shift += 8) {
    if ((differing >> shift & 0xFF) == 0) continue;
    std::array<size_t, 256> starts{};
    for (const SortItem& item : from) ++starts[item.word >> shift & 0xFF];
    size_t total = 0;
    for (size_t& start : starts) total += std::exchange(start, total);
    for (const SortItem& item : from) spare[starts[item.word >> shift & 0xFF]++] = item;
    std::swap(from, spare);
  }
  if (from.data() != items.data()) std::copy(from.begin(), from.end(), items.begin());
}

/// Sorts the two halves in parallel, and merges them.
void sort_items(std::span<SortItem> items, std::span<SortItem> spare, size_t threads) {
  constexpr size_t kWorthThread = 50'000;
  if (threads < 2 || items.size() < kWorthThread) return sort_items(items, spare);
  const std::array<size_t, 3> cuts{0, items.size() / 2, items.size()};
  std::atomic<size_t> next = 0;
  run_on_threads(2, [&](size_t /*thread*/) {
    for (size_t half = 0; (half = next++) < 2;) {
      const size_t size = cuts[half + 1] - cuts[half];
      sort_items(items.subspan(cuts[half], size), spare.subspan(cuts[half], size), threads / 2);
    }
  });
  const auto middle = items.begin() + std::ssize(items) / 2;
  std::merge(items.begin(), middle, middle, items.end(), spare.begin());
  std::copy(spare.begin(), spare.end(), items.begin());
}

class Sorter final : public Aggregator {
 public:
  Sorter(std::optional<Fields> keys, const Ordering& ordering, size_t threads, const Layout& layout)
      : keys_(std::move(keys)), key_maker_(ordering), threads_(threads), layout_(layout) {}

  void add(std::string_view input, std::string_view record) override {
    const size_t place = bytes_.size();
    bytes_.extend(sizeof(Sizes));
    const auto add_key = [&](std::string_view text) {
      // Fewer fields come before more.
      if (keys_ && !keys_->is_single()) bytes_.append('\1');
      key_maker_.append(text, layout_.numbers(), bytes_);
    };
    keys_ ? keys_->for_each(record, add_key) : add_key(input);
    if (keys_ && !keys_->is_single()) bytes_.append('\0');
    const size_t key_size = bytes_.size() - place - sizeof(Sizes);
    if (std::max(key_size, record.size()) > UINT32_MAX) throw TooLarge(UINT32_MAX);
    const Sizes sizes{static_cast<uint32_t>(key_size), static_cast<uint32_t>(record.size())};
    std::memcpy(bytes_.data() + place, &sizes, sizeof sizes);
    bytes_.append(record);
    ++count_;
  }

  void merge(Aggregator& later) override {
    const auto& other = static_cast<Sorter&>(later);
    bytes_.append(other.bytes_.view());
    count_ += other.count_;
  }

  bool update_format(TableFormat& /*format*/) override { return true; }

  void finish(const Emit& emit) override {
    std::vector<SortItem> items;
    items.reserve(count_);
    for (size_t place = 0; place < bytes_.size();) {
      items.push_back({0, place});
      const Sizes sizes = sizes_at(place);
      place += sizeof sizes + sizes.key + sizes.record;
    }
    sort(items);
    for (size_t i = 0; i < items.size(); ++i) {
      fetch_ahead(items, i);
      const Sizes sizes = sizes_at(items[i].place);
      emit(bytes_.view().substr(items[i].place + sizeof sizes + sizes.key, sizes.record));
    }
  }

 private:
  struct Sizes {
    uint32_t key;
    uint32_t record;
  };

  Sizes sizes_at(size_t place) const {
    Sizes sizes{};
    std::memcpy(&sizes, bytes_.view().data() + place, sizeof sizes);
    return sizes;
  }

  void fetch_ahead(std::span<const SortItem> items, size_t index) const {
    constexpr size_t kAhead = 16;
    if (index + kAhead >= items.size()) return;
    const char* const entry = bytes_.view().data() + items[index + kAhead].place;
    __builtin_prefetch(entry);
    __builtin_prefetch(entry + Buffer::kSlack);
  }

  uint64_t word_at(size_t place, size_t depth) const {
    const size_t size = sizes_at(place).key;
    const char* const key = bytes_.view().data() + place + sizeof(Sizes);
    uint64_t word = 0;
    for (size_t at = depth; at < depth + sizeof word; ++at)
      word = word << 8 | (at < size ? byte_of(key[at]) : 0);
    return word;
  }

  void sort(std::span<SortItem> all) const {
    std::vector<SortItem> spare(all.size());
    std::vector<std::pair<std::span<SortItem>, size_t>> ties{{all, 0}};
    while (!ties.empty()) {
      const auto [items, depth] = ties.back();
      ties.pop_back();
      for (size_t i = 0; i < items.size(); ++i) {
        fetch_ahead(items, i);
        items[i].word = word_at(items[i].place, depth);
      }
      sort_items(items, std::span(spare).first(items.size()), threads_);
      for (size_t begin = 0, end = 0; begin < items.size(); begin = end) {
        while (end < items.size() && items[end].word == items[begin].word) ++end;
        if (end - begin > 1 && sizes_at(items[begin].place).key > depth + sizeof(uint64_t))
          ties.emplace_back(items.subspan(begin, end - begin), depth + sizeof(uint64_t));
      }
    }
  }

  std::optional<Fields> keys_;
  SortKeyMaker key_maker_;
  size_t threads_;
  const Layout& layout_;
  Buffer bytes_;  // For each record: its Sizes, its key and its text.
  size_t count_ = 0;
};

}  // namespace

Aggregate sort(const std::optional<std::string>& keys, const Ordering& ordering, size_t threads,
               Layout& layout) {
  const auto start = [fields = fields_if(keys, layout), ordering, threads,
                      &layout](size_t /*max_record*/) {
    return std::make_unique<Sorter>(fields, ordering, threads, layout);
  };
  return {.start = start, .merges = true, .holds_rows = true};
}

}  // namespace tstr::ops
