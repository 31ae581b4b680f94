#include "ops/order/order.h"

#include "util/string_list.h"

namespace tstr::ops {
namespace {

class Reverser final : public Aggregator {
 public:
  void add(std::string_view /*input*/, std::string_view record) override {
    records_.push_back(record);
  }
  bool update_format(TableFormat& /*format*/) override { return true; }
  void finish(const Emit& emit) override {
    for (size_t index = records_.size(); index-- > 0;) emit(records_[index]);
  }

 private:
  StringList records_;
};

}  // namespace

Aggregate reverse_records() {
  return {.start = [](size_t /*max_record*/) { return std::make_unique<Reverser>(); },
          .holds_rows = true};
}

}  // namespace tstr::ops
