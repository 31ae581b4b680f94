#include "pipeline/steps.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <utility>

namespace tstr {
namespace {

/// Splits a block into the runs of lines that `find_lines` finds, and those in between. If it
/// cannot, it does nothing and returns false, so that going line by line can locate the error.
class BlockSorter {
 public:
  explicit BlockSorter(FindLines find_lines) : find_lines_(std::move(find_lines)) {}

  bool sort(const Block& block, auto on_found, auto on_other) {
    if (!find_lines_) return false;
    found_.clear();
    try {
      find_lines_(block.lines, found_);
    } catch (const Error&) {
      return false;
    }
    Block rest = block;
    const auto take = [&](size_t size, size_t count) {
      const Block front{rest.lines.substr(0, size), rest.ending, rest.first_line, count};
      rest = {rest.lines.substr(size), rest.ending, rest.first_line + count, rest.count - count};
      return front;
    };
    for (size_t i = 0; i < found_.size();) {
      const std::string_view gap(rest.lines.data(), found_[i].data());
      if (!gap.empty()) on_other(take(gap.size(), count_byte(gap, '\n')));
      const size_t first = i;
      size_t size = 0;
      for (; i < found_.size() && found_[i].data() == rest.lines.data() + size; ++i)
        size += found_[i].size() + 1;
      on_found(take(size, i - first));
    }
    if (rest.count > 0) on_other(rest);
    return true;
  }

 private:
  FindLines find_lines_;
  std::vector<std::string_view> found_;
};

class EditStep final : public Step {
 public:
  EditStep(const Edit& edit, const StepContext& context, RecordSink& next,
           std::function<bool()> may_stop)
      : pristine_(edit),
        edit_(edit),
        context_(context),
        next_(next),
        may_stop_(std::move(may_stop)),
        sorter_(edit.find_lines),
        scratch_(context.max_record),
        block_scratch_(std::min(context.max_record, kLargestBlockResult)) {}

  void record(const Record& record) override {
    if (in_pieces_ || record.ending == Ending::kMore) [[unlikely]] {
      return piece(record);
    }
    scratch_.clear();
    const Edited edited = at_line(context_.name, record.line, [&] {
      const Edited result = edit_.apply(record.text, scratch_);
      if (result.text.size() > context_.max_record) throw TooLarge(context_.max_record);
      return result;
    });
    if (edit_.deferred_error && edit_.deferred_error->is_raised) [[unlikely]] {
      if (!deferred_error_line_) deferred_error_line_ = record.line;
      return;
    }
    if (edit_.only && edited.substitutions == 0) return;
    if (context_.tracker.watches_changes()) {
      const bool is_changed =
          is_substituted(edited) || (!edit_.is_value && edited.text != record.text);
      if (is_changed)
        context_.tracker.note_changes(std::max<size_t>(edited.substitutions, 1), record.line);
    }
    next_.record(edit_.is_value || edit_.ends_lines
                     ? Record{edited.text, context_.terminator, record.line}
                     : Record{edited.text, record.ending, record.line, record.spacing});
    if (edit_.only && may_stop_ && (made_ += edited.substitutions) == edit_.most_substitutions &&
        may_stop_())
      throw Stop{this, record.line};
  }

  void block(const Block& block) override {
    const auto by_record = [this](const Block& part) { RecordSink::block(part); };
    const auto untouched = [this](const Block& part) {
      if (!edit_.only) next_.block(part);
    };
    if (!edit_.only && !deferred_error_line_ && edit_whole(block)) return;
    if (!sorter_.sort(block, by_record, untouched)) by_record(block);
  }

  void end_input() override {
    if (edit_.most_substitutions) edit_ = pristine_;
    if (deferred_error_line_)
      throw RecordError(edit_.deferred_error->describe(), *deferred_error_line_, context_.name);
  }

 private:
  static constexpr size_t kLargestBlockResult = size_t{8} << 20;

  bool is_substituted(const Edited& edited) const {
    return edited.substitutions > 0 &&
           (edit_.is_value || context_.tracker.counts_idle_substitutions());
  }

  /// Returns false if the block has to be edited line by line, to locate an error or to use less
  /// memory.
  bool edit_whole(const Block& block) {
    if (!edit_.apply_to_lines) return false;
    Edited edited;
    try {
      block_scratch_.clear();
      edited = edit_.apply_to_lines(block.lines, block_scratch_);
    } catch (const Error&) {
      return false;
    }
    if (context_.tracker.watches_changes() &&
        (is_substituted(edited) || edited.text != block.lines)) {
      // A quiet run may stop at the line of its first change, and changes other than substitutions
      // are counted by line.
      if (context_.tracker.awaits_change() || edited.substitutions == 0) return false;
      context_.tracker.note_changes(edited.substitutions, block.first_line);
    }
    next_.block({edited.text, edit_.ends_lines ? context_.terminator : block.ending,
                 block.first_line, block.count});
    return true;
  }

  /// Works through a long record, holding back only what a match could still reach into.
  void piece(const Record& record) {
    const bool is_first = !std::exchange(in_pieces_, record.ending == Ending::kMore);
    held_.append(record.text);
    const std::string_view text = held_.view();
    const size_t safe = text.size() - std::min(text.size(), edit_.reach + utf8::kLongestSequence);
    Piece piece{
        text, context_bytes_,
        in_pieces_ ? std::max(context_bytes_, utf8::character_start(text, safe)) : text.size(),
        is_first};
    scratch_.clear();
    const size_t substitutions =
        at_line(context_.name, record.line, [&] { return edit_.apply_to_piece(piece, scratch_); });
    if (substitutions > 0) context_.tracker.note_changes(substitutions, record.line);
    context_bytes_ = in_pieces_ && piece.end > 0 ? utf8::decode_before(text, piece.end).size : 0;
    held_.remove_prefix(piece.end - context_bytes_);
    next_.record({scratch_.view(), record.ending, record.line});
  }

  const Edit& pristine_;
  Edit edit_;
  StepContext context_;
  RecordSink& next_;
  std::function<bool()> may_stop_;
  size_t made_ = 0;  // Substitutions, if it may stop.
  BlockSorter sorter_;
  Buffer scratch_;
  Buffer block_scratch_;
  std::optional<size_t> deferred_error_line_;
  bool in_pieces_ = false;
  Buffer held_;
  size_t context_bytes_ = 0;  // The size of the finished character at the front of held_.
};

class OneToManyStep final : public Step {
 public:
  OneToManyStep(const OneToMany& one_to_many, const StepContext& context, RecordSink& next,
                std::string_view* source_row)
      : source_row_(source_row),
        one_to_many_(one_to_many),
        context_(context),
        sorter_(one_to_many.find_lines),
        scratch_(context.max_record),
        emit_([this, &next](std::string_view text) {
          if (context_.shows_lines) go_to_line_of(text);
          in_next_step_ = true;
          next.record({text, ending_, line_});
          in_next_step_ = false;
        }) {}

  void record(const Record& record) override {
    ending_ = record.ending == Ending::kNone ? context_.terminator : record.ending;
    line_ = record.line;
    unpassed_ = record.ending == Ending::kNul ? "" : record.text;
    const bool is_source = source_row_ != nullptr && source_row_->empty();
    const absl::Cleanup forget_source = [&] {
      if (is_source) *source_row_ = {};
    };
    if (is_source) *source_row_ = record.text;
    try {
      one_to_many_.apply(record.text, scratch_, emit_);
    } catch (const Error& error) {
      if (in_next_step_) throw;
      throw RecordError(error, record.line, context_.name);
    }
  }

  void block(const Block& block) override {
    if (one_to_many_.look_ahead) return take_in_batches(block);
    const auto by_record = [this](const Block& part) { RecordSink::block(part); };
    if (!sorter_.sort(block, by_record, [](const Block& /*other*/) {})) by_record(block);
  }

 private:
  void take_in_batches(const Block& block) {
    std::array<std::string_view, 32> batch;
    size_t size = 0;
    size_t line = block.first_line;
    const absl::Cleanup forget_inputs = [this] { one_to_many_.look_ahead({}); };
    const auto take_batch = [&] {
      const std::span texts(batch.data(), std::exchange(size, 0));
      one_to_many_.look_ahead(texts);
      for (const std::string_view text : texts) record({text, block.ending, line++});
    };
    for_each_line(block.lines, [&](size_t begin, size_t end) {
      batch[size++] = {block.lines.data() + begin, end - begin};
      if (size == batch.size()) take_batch();
    });
    take_batch();
  }

  /// If a record has several lines, each part of it gets the number of the line that it is on.
  void go_to_line_of(std::string_view part) {
    const std::less<> before;
    if (before(part.data(), unpassed_.data()) ||
        before(unpassed_.data() + unpassed_.size(), part.data()))
      return;
    const std::string_view passed(unpassed_.data(), part.data());
    line_ += count_byte(passed, '\n');
    unpassed_.remove_prefix(passed.size());
  }

  std::string_view* source_row_;
  OneToMany one_to_many_;
  StepContext context_;
  BlockSorter sorter_;
  Buffer scratch_;
  Emit emit_;
  Ending ending_ = Ending::kLf;
  size_t line_ = 0;
  std::string_view unpassed_;
  bool in_next_step_ = false;
};

class CountingStep final : public Step {
 public:
  CountingStep(Layout& layout, RecordSink& next) : layout_(layout), next_(next) {}

  void record(const Record& record) override {
    ++layout_.number;
    ++layout_.number_in_file;
    next_.record(record);
  }

  void end_input() override { layout_.number_in_file = 0; }

 private:
  Layout& layout_;
  RecordSink& next_;
};

class Router final : public Step {
 public:
  Router(const Test& test, const StepContext& context, Routes routes)
      : passes_(test.passes),
        name_(context.name),
        sorter_(test.find_lines),
        routes_(test.inverted ? Routes{routes.others, routes.chosen} : routes) {}

  void record(const Record& record) override {
    const bool passes = at_line(name_, record.line, [&] { return passes_(record.text); });
    if (RecordSink* const route = passes ? routes_.chosen : routes_.others) route->record(record);
  }

  void block(const Block& block) override {
    const auto along = [](RecordSink* route) {
      return [route](const Block& part) {
        if (route != nullptr) route->block(part);
      };
    };
    if (!sorter_.sort(block, along(routes_.chosen), along(routes_.others)))
      RecordSink::block(block);
  }

 private:
  std::function<bool(std::string_view)> passes_;
  std::string_view name_;
  BlockSorter sorter_;
  Routes routes_;
};

class ConstantStep final : public Step {
 public:
  ConstantStep(std::string_view text, Ending terminator, RecordSink& next)
      : text_(text), terminator_(terminator), next_(next) {}

  void record(const Record& record) override { next_.record({text_, terminator_, record.line}); }

 private:
  std::string_view text_;
  Ending terminator_;
  RecordSink& next_;
};

}  // namespace

std::unique_ptr<Step> make_edit_step(const Edit& edit, const StepContext& context, RecordSink& next,
                                     std::function<bool()> may_stop) {
  return std::make_unique<EditStep>(edit, context, next, std::move(may_stop));
}

std::unique_ptr<Step> make_one_to_many_step(const OneToMany& one_to_many,
                                            const StepContext& context, RecordSink& next,
                                            std::string_view* source_row) {
  return std::make_unique<OneToManyStep>(one_to_many, context, next, source_row);
}

std::unique_ptr<Step> make_counting_step(Layout& layout, RecordSink& next) {
  return std::make_unique<CountingStep>(layout, next);
}

std::unique_ptr<Step> make_router(const Test& test, const StepContext& context, Routes routes) {
  return std::make_unique<Router>(test, context, routes);
}

std::unique_ptr<Step> make_constant_step(std::string_view text, const StepContext& context,
                                         RecordSink& next) {
  return std::make_unique<ConstantStep>(text, context.terminator, next);
}

}  // namespace tstr
