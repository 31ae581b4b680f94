// Keys and records are stored in one buffer. The items sorted are eight bytes of a key and its
// offset. Ties are then sorted by their next eight bytes, so no comparison has to read the buffer.
#include "ops/order/order.h"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "parallel/threads.h"
#include "table/fields.h"
#include "util/message.h"

namespace tstr::ops {
namespace {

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
