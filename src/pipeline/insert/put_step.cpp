// The `put` operation. It holds lines back only if its place is counted from the end of the input.
#include <algorithm>
#include <utility>

#include "pipeline/insert/adding_step.h"
#include "util/message.h"

namespace tstr {
namespace {

class PutStep final : public AddingStep {
 public:
  PutStep(const Placement& placement, bool needs_markers, const StepContext& context,
          RecordSink& next)
      : AddingStep(placement, context, next), needs_markers_(needs_markers) {
    if (placement.place)
      router_.emplace(placement.place->selection, context.name, Routes{&chosen_, &others_},
                      nullptr);
  }

  void record(const Record& record) override {
    router_ ? router_->record(record) : take(record, false);
  }
  void block(const Block& block) override { router_ ? router_->block(block) : pass(block); }

 private:
  using Side = Placement::Side;

  class Route final : public RecordSink {
   public:
    Route(PutStep& step, bool is_chosen) : step_(step), is_chosen_(is_chosen) {}

    void record(const Record& record) override { step_.take(record, is_chosen_); }
    void block(const Block& block) override {
      is_chosen_ ? RecordSink::block(block) : step_.pass(block);
    }

   private:
    PutStep& step_;
    bool is_chosen_;
  };

  struct Progress {
    size_t placed = 0;
    size_t removed = 0;
    bool differs = false;  // True if a removed line differs from its replacement.
  };

  void take(const Record& record, bool is_chosen) {
    see(record);
    const LineRouter::Edges edges = router_ ? router_->edges() : LineRouter::Edges();
    const bool follows = placement().side == Side::kAfter;
    if (follows ? edges.ends_before : edges.begins_before) place();
    const bool goes = is_chosen && placement().side == Side::kInstead;
    goes ? remove(record) : pass(record);
    if (follows ? edges.ends_after : edges.begins_after) place();
  }

  void place() {
    add_text();
    ++done_.placed;
  }

  void remove(const Record& record) {
    const std::vector<std::string>& text = placement().text;
    done_.differs |= text.empty() || record.ending == Ending::kNone ||
                     as_line(record).text != text[done_.removed % text.size()];
    ++done_.removed;
  }

  void finish_input() override {
    if (router_) close(*router_);
    if (!router_ || (placement().side == Side::kAfter && router_->is_open())) place();
    if (router_) router_->end_input();
    const Progress done = std::exchange(done_, {});
    if (done.placed == 0) return miss(*placement().place);
    if (done.differs || done.removed != done.placed * placement().text.size() ||
        context().tracker.counts_idle_substitutions())
      note_changes(done.placed);
  }

  void miss(const Placement::Lines& place) const {
    const std::vector<LineSelection::Range>& ranges = place.selection.ranges;
    const auto markers = std::find_if(ranges.begin(), ranges.end(),
                                      [](const auto& range) { return range.first && range.last; });
    if (needs_markers_ && markers != ranges.end())
      refuse(cat("cannot find the start of the range: no line matches /",
                 printable(markers->bounds.first.text),
                 "/; add the start and end marker lines first"));
    context().warnings.push_back({.message = {"nothing was added because ", printable(place.list),
                                              " selects no lines", Problem::kPlaceNotFound},
                                  .is_hint = true});
  }

  bool needs_markers_;
  Route chosen_{*this, true};
  Route others_{*this, false};
  std::optional<LineRouter> router_;
  Progress done_;
};

}  // namespace

std::unique_ptr<AddingStep> make_put_step(const Placement& placement, bool needs_markers,
                                          const StepContext& context, RecordSink& next) {
  return std::make_unique<PutStep>(placement, needs_markers, context, next);
}

}  // namespace tstr
