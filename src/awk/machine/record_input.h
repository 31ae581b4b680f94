// Where a machine gets the records for its rules. This is the main input, or one chunk of it.
#pragma once

#include "awk/machine/context.h"

namespace tstr::awk {

class RecordInput {
 public:
  explicit RecordInput(Context& context) : context_(context) {}
  RecordInput(const RecordInput&) = delete;
  RecordInput& operator=(const RecordInput&) = delete;
  virtual ~RecordInput() = default;

  /// Returns false at the end. The text is valid until the next call.
  bool next(std::string_view& record) {
    if (!read_on(record)) return false;
    count(1);
    if (context_.record_separator.is_terminator_used)
      context_.registers[kRt].set_text(cutter_->terminator());
    return true;
  }
  /// Makes the next record the current one, or returns false at the end.
  [[gnu::always_inline]] bool advance() {
    std::string_view text;
    if (!cutter_->next_listed(context_.record_separator, text)) return advance_slowly();
    count(1);
    context_.record.set_from_input(text);
    return true;
  }
  /// Skips the lines in memory that none of these PatternConstants matches, except for the last.
  void skip_unmatched(Arguments patterns) {
    if (pause_ > 0) {
      --pause_;
      return;
    }
    const char* const from = cutter_->rest().data();
    const char* const line = context_.matchers.first_candidate(patterns, from);
    const auto skipped = static_cast<int64_t>(line == from ? 0 : cutter_->skip_to(line));
    count(static_cast<double>(skipped));
    // Searching pays only if it skips more lines than it finds. Otherwise it pauses for a while.
    credit_ = std::min(credit_ + skipped - 1, kMostCredit);
    if (credit_ >= 0) return;
    credit_ = kMostCredit;
    pause_ = 64 * kMostCredit;
  }

  /// The name of the file that is being read, or nothing if there is none.
  virtual std::optional<std::string_view> name() const = 0;

 protected:
  virtual bool read_on(std::string_view& record) = 0;

  void count(double records) {
    Value* const registers = context_.registers;
    registers[kNr].overwrite_number(registers[kNr].number() + records);
    registers[kFnr].overwrite_number(registers[kFnr].number() + records);
  }

  Context& context_;
  RecordCutter own_cutter_;
  RecordCutter* cutter_ = &own_cutter_;

 private:
  [[gnu::noinline]] bool advance_slowly() {
    std::string_view text;
    if (!next(text)) return false;
    context_.record.set_from_input(text);
    return true;
  }

  static constexpr int64_t kMostCredit = 1000;
  int64_t credit_ = kMostCredit;
  int64_t pause_ = 0;  // In lines.
};

}  // namespace tstr::awk
