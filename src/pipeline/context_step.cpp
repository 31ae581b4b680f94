#include "pipeline/context_step.h"

namespace tstr {

void ContextStep::record(const Record& record) {
  before_passing_record();
  next_.record(record);
}

void ContextStep::block(const Block& block) {
  before_passing_record();
  next_.block(block);
}

void ContextStep::end_input() {
  held_.clear();
  still_to_show_ = 0;
  has_gap_ = true;
}

void ContextStep::before_passing_record() {
  if (has_gap_ && has_shown_any_) next_.context_gap();
  for (const HeldRecord& held : held_) next_.context_record(held.view());
  held_.clear();
  has_gap_ = false;
  has_shown_any_ = true;
  still_to_show_ = size_.after;
}

void ContextStep::take_other(const Record& record) {
  if (still_to_show_ > 0) {
    --still_to_show_;
    return next_.context_record(record);
  }
  held_.emplace_back().assign(record);
  if (held_.size() <= size_.before) return;
  held_.pop_front();
  has_gap_ = true;
}

/// Only the lines at each end of a block can be shown, so those in between are skipped.
void ContextStep::take_others(Block block) {
  const auto take_first_line = [&] {
    const size_t end = block.lines.find('\n');
    take_other({block.lines.substr(0, end), block.ending, block.first_line});
    block = {block.lines.substr(end + 1), block.ending, block.first_line + 1, block.count - 1};
  };
  while (block.count > 0 && still_to_show_ > 0) take_first_line();
  if (block.count > size_.before) {
    size_t start = block.lines.size();
    for (size_t count = 0; count < size_.before; ++count)
      start = platform::past_last(block.lines.substr(0, start - 1), '\n');
    block = {block.lines.substr(start), block.ending, block.first_line + block.count - size_.before,
             size_.before};
    held_.clear();
    has_gap_ = true;
  }
  while (block.count > 0) take_first_line();
}

}  // namespace tstr
