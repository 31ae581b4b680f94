#include "ops/fields/fields.h"

#include <optional>
#include <utility>

#include "ops/count/lookalike_keys.h"
#include "text/needle.h"
#include "util/key_table.h"
#include "util/utf8.h"
#include "value/list.h"

namespace tstr::ops {
namespace {

/// With no separator, it concatenates as Tcl does.
class Joiner final : public Aggregator {
 public:
  Joiner(std::optional<std::string> separator, size_t max_record)
      : separator_(std::move(separator)), joined_(max_record) {}

  void add(std::string_view input, std::string_view /*record*/) override {
    if (!separator_) return append_concatenated(joined_, input);
    if (!std::exchange(is_first_, false)) joined_.append(*separator_);
    joined_.append(input);
  }

  void finish(const Emit& emit) override { emit(joined_.view()); }

 private:
  std::optional<std::string> separator_;
  Buffer joined_;
  bool is_first_ = true;
};

class RepeatFinder final : public Aggregator {
 public:
  RepeatFinder(std::optional<Fields> fields, Layout& layout)
      : fields_(std::move(fields)), lookalikes_(layout.warnings) {}

  void add(std::string_view input, std::string_view record) override {
    const size_t number = keys_.add(fields_ ? fields_->key(record) : input);
    if (number < is_repeated_.size()) {
      is_repeated_[number] = true;
      return;
    }
    is_repeated_.push_back(false);
    // A record that is its own key is not stored twice.
    firsts_.push_back(!fields_ && input == record ? "" : record);
  }

  bool update_format(TableFormat& /*format*/) override { return true; }

  void finish(const Emit& emit) override {
    lookalikes_.check(keys_);
    for (size_t number = 0; number < is_repeated_.size(); ++number) {
      if (is_repeated_[number])
        emit(firsts_[number].empty() && !fields_ ? keys_[number] : firsts_[number]);
    }
  }

 private:
  std::optional<Fields> fields_;
  LookalikeKeys lookalikes_;
  KeyTable keys_;
  StringList firsts_;
  std::vector<bool> is_repeated_;
};

}  // namespace

OneToMany split(std::string separator, bool keeps_empty) {
  if (separator.empty()) {
    return {[keeps_empty](std::string_view input, Buffer& /*scratch*/, const Emit& emit) {
      if (input.empty() && keeps_empty) emit(input);
      for (size_t at = 0, size = 0; at < input.size(); at += size) {
        size = utf8::decode(input, at).size;
        emit(input.substr(at, size));
      }
    }};
  }
  return {[needle = Needle(std::move(separator)), keeps_empty](
              std::string_view input, Buffer& /*scratch*/, const Emit& emit) {
    if (input.empty() && !keeps_empty) return;
    size_t begin = 0;
    for (size_t end = 0; (end = needle.find(input, begin)) != kNotFound;
         begin = end + needle.size()) {
      emit(input.substr(begin, end - begin));
    }
    emit(input.substr(begin));
  }};
}

Aggregate join(std::string separator) {
  return {[separator = std::move(separator)](size_t max_record) {
    return std::make_unique<Joiner>(separator, max_record);
  }};
}

Aggregate concat() {
  return {[](size_t max_record) { return std::make_unique<Joiner>(std::nullopt, max_record); }};
}

Aggregate repeated(const std::optional<std::string>& keys, Layout& layout) {
  return {.start =
              [fields = fields_if(keys, layout), &layout](size_t /*max_record*/) {
                return std::make_unique<RepeatFinder>(fields, layout);
              },
          .holds_rows = true,
          .is_filter = true};
}

Test unique(Layout& layout, SplitTarget what) {
  const auto seen = std::make_shared<KeyTable>();
  const auto lookalikes = std::make_shared<LookalikeKeys>(layout.warnings);
  const auto passes = [seen, lookalikes](std::string_view input) {
    const size_t known = seen->size();
    if (seen->add(input) != known) return false;
    lookalikes->check(*seen);
    return true;
  };
  if (layout.format().has_cells() && what == SplitTarget::kRecords) {
    const auto passes_row = [passes, &layout, scratch = Buffer()](std::string_view row) mutable {
      return passes(layout.input_text(row, scratch));
    };
    return {.passes = passes_row, .order = Order::kInput};
  }
  const auto find_lines = [seen, lookalikes, keys = std::vector<KeyTable::Hashed>()](
                              std::string_view lines,
                              std::vector<std::string_view>& found) mutable {
    keys.clear();
    for_each_line(lines, [&](size_t begin, size_t end) {
      keys.emplace_back(lines.substr(begin, end - begin));
    });
    size_t known = seen->size();
    const std::vector<size_t> numbers = seen->add_all(keys);
    lookalikes->check(*seen);
    for (size_t i = 0; i < keys.size(); ++i) {
      if (numbers[i] != known) continue;
      found.push_back(keys[i].text);
      ++known;
    }
  };
  return {.passes = passes, .find_lines = find_lines, .order = Order::kInput};
}

}  // namespace tstr::ops
