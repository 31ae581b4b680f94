// Limits `put` or `ensure` to one section of an INI or TOML file. The inner step is given that
// section as its whole input, without the blank lines at its end.
#include <utility>

#include "io/records.h"
#include "pipeline/insert/adding_step.h"
#include "pipeline/insert/sections.h"

namespace tstr {
namespace {

class SectionStep final : public AddingStep {
 public:
  SectionStep(const Placement& placement, const MakeInnerStep& make_inner,
              const StepContext& context, RecordSink& next)
      : AddingStep(placement, context, next),
        name_(*placement.section),
        own_first_line_(placement.text.empty() ? std::string_view() : placement.text.front()),
        inner_(make_inner(results_)) {}

  void record(const Record& record) override {
    see(record);
    if (tracker_.take_line(record.text, record.line)) return take_heading(record);
    if (!is_inside()) {
      inner_->see(record);
      return pass(record);
    }
    if (may_follow_section(record.text)) {
      inner_->see(record);
      return held_lines_.emplace_back().assign(record);
    }
    is_after_marker_ = false;
    for (const HeldRecord& held : std::exchange(held_lines_, {})) inner_->record(held.view());
    inner_->record(record);
  }

 private:
  bool is_inside() const { return !is_done_ && (name_.empty() || heading_line_); }

  /// Whether new lines must go before this line if it turns out to end the section. That is so for
  /// a blank line, and for the start of another block, whose next update would delete them.
  bool may_follow_section(std::string_view line) {
    if (line.starts_with(kBeginMarker)) {
      is_after_marker_ = line != own_first_line_;
      return is_after_marker_;
    }
    return std::ranges::all_of(line, ascii::is_space) ||
           (is_after_marker_ && is_comment_line(line) && !line.starts_with(kEndMarker) &&
            line != own_first_line_);
  }

  void take_heading(const Record& heading) {
    inner_->see(heading);
    if (is_inside()) finish_section();
    pass(heading);
    if (!tracker_.section().is_named(name_)) return;
    if (heading_line_)
      throw RecordError(
          {"the section ", printable(tracker_.section().heading), " also starts on line ",
           *heading_line_, ", so it is not clear which one to add to", Problem::kSectionIsRepeated},
          heading.line, context().name);
    heading_line_ = heading.line;
  }

  void finish_section() {
    is_done_ = true;
    inner_->end_input();
    for (const HeldRecord& held : std::exchange(held_lines_, {})) pass(held.view());
  }

  void finish_input() override {
    // The heading may be hidden in that value, and an added one would be too.
    if (tracker_.is_in_value() && !is_done_) tracker_.refuse_open_value(context().name);
    owes_heading_ = !is_done_ && !is_inside();
    if (!is_done_) finish_section();
    tracker_ = {};
    heading_line_.reset();
    is_done_ = is_after_marker_ = owes_heading_ = false;
  }

  void take_result(const Record& record) {
    if (std::exchange(owes_heading_, false)) add_line(cat('[', name_, ']'));
    pass(record);
  }

  std::string_view name_;
  std::string_view own_first_line_;
  CallbackSink results_{std::bind_front(&SectionStep::take_result, this)};
  std::unique_ptr<AddingStep> inner_;
  SectionTracker tracker_;
  std::optional<size_t> heading_line_;
  std::vector<HeldRecord> held_lines_;
  bool is_done_ = false;
  bool is_after_marker_ = false;
  bool owes_heading_ = false;  // A missing section is created only if something is added to it.
};

}  // namespace

std::unique_ptr<AddingStep> make_section_step(const Placement& placement,
                                              const MakeInnerStep& make_inner,
                                              const StepContext& context, RecordSink& next) {
  return std::make_unique<SectionStep>(placement, make_inner, context, next);
}

}  // namespace tstr
