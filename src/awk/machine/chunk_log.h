// What a worker leaves to be done for a chunk: the text that it printed, and the statements that it
// deferred, with their operands. One machine fills the log, and another then carries it out.
#pragma once

#include "awk/streams/output.h"
#include "awk/values/value.h"

namespace tstr::awk {

/// Ends a worker's run, because only the original program can go on from here.
struct HandBack {};

class ChunkLog {
 public:
  struct Entry {
    uint32_t statement;
    uint32_t printed;  ///< How much the worker had printed by then.
    double record;     ///< FNR, for error messages.
  };

  /// Empties the log. `input` must outlive its use. It holds about `limit` bytes at most.
  void start(std::string_view input, size_t limit) {
    input_ = input;
    limit_ = limit;
    entries_.clear();
    operands_.clear();
    copies_.clear();
    printed.clear();
    next_entry_ = next_operand_ = written_ = 0;
  }

  /// The bytes that the statements take. It does not include the printed text.
  size_t size() const {
    return entries_.size() * sizeof(Entry) + operands_.size() * sizeof(Value) + copies_.size();
  }

  [[gnu::always_inline]] void add(const Entry& entry, Arguments operands) {
    if (entries_.size() == entries_.capacity() && size() > limit_) throw HandBack();
    entries_.emplace_back() = entry;
    for (size_t i = 0; i < operands.size(); ++i) {
      const Value& value = operands[i];
      if (value.holds_number() || value.offset_in(input_)) {
        operands_.emplace_back().borrow(value);
      } else {
        operands_.emplace_back().set_view(copy_of(value), value.kind());
      }
    }
  }

  /// Writes the text that was printed before the next entry, and returns that entry. At the end, it
  /// writes the rest and returns null.
  const Entry* next(Output& output) {
    const Entry* const entry = next_entry_ < entries_.size() ? &entries_[next_entry_++] : nullptr;
    const size_t end = entry != nullptr ? entry->printed : printed.size();
    if (const size_t begin = std::exchange(written_, end); begin < end)
      output.write(printed.view().substr(begin, end - begin));
    return entry;
  }
  const Value& next_operand() { return operands_[next_operand_++]; }

  Buffer printed;

 private:
  std::string_view copy_of(const Value& value) {
    if (!value.holds_text() || copies_.size() + value.text().size() > limit_) throw HandBack();
    // With all the room reserved at once, earlier copies never move.
    if (copies_.empty()) {
      copies_.extend(limit_);
      copies_.clear();
    }
    char* const copy = copies_.extend(value.text().size());
    copy_text(value.text(), copy);
    return {copy, value.text().size()};
  }

  std::string_view input_;
  size_t limit_ = 0;
  std::vector<Entry> entries_;
  std::vector<Value> operands_;
  Buffer copies_;
  size_t next_entry_ = 0;
  size_t next_operand_ = 0;
  size_t written_ = 0;
};

}  // namespace tstr::awk
