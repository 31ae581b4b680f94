#include "ops/count/totals.h"

#include <algorithm>
#include <utility>

#include "base/message.h"
#include "base/string_map.h"
#include "value/decimal.h"

namespace tstr::ops {
namespace {

/// Adds the number in `text`, unless it is blank. `term` is scratch space.
void add_number(std::string_view text, Decimal& total, Decimal& term) {
  if (term.assign(text)) {
    total += term;
  } else if (!std::all_of(text.begin(), text.end(), ascii::is_space)) {
    fail("expected a number but got ", quote(text),
         "; pick the field of the numbers, or drop such records first, as with is double -field N");
  }
}

class Summer final : public Gatherer {
 public:
  void add(std::string_view subject, std::string_view /*record*/) override {
    add_number(subject, total_, term_);
  }
  void finish(const Emit& emit) override { emit(total_.str()); }

 private:
  Decimal total_;
  Decimal term_;
};

/// Keeps an Amount for each distinct subject, and gives them from the largest down.
template <typename Amount>
class Tallier : public Gatherer {
 public:
  void finish(const Emit& emit) override {
    std::stable_sort(in_order_.begin(), in_order_.end(),
                     [](const auto* a, const auto* b) { return a->second > b->second; });
    for (const auto* const entry : in_order_) emit(cat(spell(entry->second), '\t', entry->first));
  }

 protected:
  Amount& amount_of(std::string_view subject) {
    const auto found = amounts_.find(subject);
    if (found != amounts_.end()) return found->second;
    return in_order_.emplace_back(&*amounts_.emplace(subject, Amount()).first)->second;
  }

 private:
  static size_t spell(size_t count) { return count; }
  static std::string spell(const Decimal& total) { return total.str(); }

  StringMap<Amount> amounts_;
  std::vector<std::pair<const std::string, Amount>*> in_order_;
};

class Counter final : public Tallier<size_t> {
 public:
  void add(std::string_view subject, std::string_view /*record*/) override { ++amount_of(subject); }
};

class Totaller final : public Tallier<Decimal> {
 public:
  explicit Totaller(Fields fields) : fields_(std::move(fields)) {}

  void add(std::string_view subject, std::string_view record) override {
    Decimal& total = amount_of(subject);
    for (const std::string_view field : fields_.in_record_order(record))
      add_number(field, total, term_);
  }

 private:
  Fields fields_;
  Decimal term_;
};

}  // namespace

Gather sum() {
  return {[](size_t /*max_record*/) { return std::make_unique<Summer>(); }};
}

Gather tally(const std::optional<Fields>& amounts) {
  const auto start = [amounts](size_t /*max_record*/) -> std::unique_ptr<Gatherer> {
    if (amounts) return std::make_unique<Totaller>(*amounts);
    return std::make_unique<Counter>();
  };
  return {.start = start, .takes_keys = true};
}

}  // namespace tstr::ops
