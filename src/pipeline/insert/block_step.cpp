// Replaces the lines between the two markers of a block. Its output goes on to an ordinary
// `ensure` step, which adds the whole block if it does not see the first marker.
#include <span>
#include <utility>

#include "pipeline/insert/adding_step.h"

namespace tstr {
namespace {

class BlockStep final : public AddingStep {
 public:
  BlockStep(const Placement& placement, std::unique_ptr<AddingStep> ensure,
            const StepContext& context)
      : AddingStep(placement, context, *ensure),
        ensure_(std::move(ensure)),
        begin_(placement.text.front()),
        end_(placement.text.back()),
        body_(std::span(placement.text).subspan(1, placement.text.size() - 2)) {}

  void note_header(const Record& header) override { see(header); }
  void see(const Record& record) override {
    AddingStep::see(record);
    ensure_->see(record);
  }

  void record(const Record& record) override {
    see(record);
    const std::string_view text = as_line(record).text;
    if (text == begin_) {
      if (found_.begin_line)
        refuse_marker(begin_, cat("is also on line ", *found_.begin_line), record.line);
      found_.begin_line = record.line;
      found_.is_open = true;
    } else if (text == end_) {
      if (!found_.is_open)
        refuse_marker(end_, cat("has no ", quote(begin_), " before it"), record.line);
      close_block();
    } else if (found_.is_open) {
      found_.differs |= found_.lines >= body_.size() || text != body_[found_.lines];
      ++found_.lines;
      return;
    }
    pass(record);
  }

  void end_input() override {
    AddingStep::end_input();
    ensure_->end_input();
  }

 private:
  struct Found {
    std::optional<size_t> begin_line;
    bool is_open = false;
    size_t lines = 0;
    bool differs = false;
  };

  void close_block() {
    found_.is_open = false;
    for (const std::string& line : body_) add_line(line);
    if (found_.differs || found_.lines != body_.size()) note_changes(1);
  }

  void finish_input() override {
    const Found found = std::exchange(found_, {});
    if (found.is_open)
      refuse_marker(begin_, cat("has no ", quote(end_), " after it"), *found.begin_line);
  }

  [[noreturn]] void refuse_marker(std::string_view marker, std::string_view fault,
                                  size_t line) const {
    throw RecordError(cat("the marker ", quote(marker), ' ', fault,
                          "; edit the file so that it has one of each marker, or neither"),
                      line, context().name);
  }

  std::unique_ptr<AddingStep> ensure_;
  std::string_view begin_;
  std::string_view end_;
  std::span<const std::string> body_;
  Found found_;
};

}  // namespace

std::unique_ptr<AddingStep> make_block_step(const Placement& placement,
                                            std::unique_ptr<AddingStep> ensure,
                                            const StepContext& context) {
  return std::make_unique<BlockStep>(placement, std::move(ensure), context);
}

}  // namespace tstr
