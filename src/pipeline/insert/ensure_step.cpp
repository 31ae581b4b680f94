// The `ensure` operation. It streams if its line can only be added at the end. Otherwise it holds
// each input in memory, because it cannot know whether to add the line until it has seen them all.
#include <algorithm>
#include <deque>
#include <span>
#include <utility>

#include "io/records.h"
#include "pipeline/insert/adding_step.h"
#include "pipeline/insert/ensure_check.h"
#include "util/message.h"

namespace tstr {
namespace {

class EnsureStep final : public AddingStep {
 public:
  EnsureStep(const Placement& placement, const StepContext& context, RecordSink& next)
      : AddingStep(placement, context, next),
        line_(placement.text.front()),
        matching_(placement.matching),
        holds_(placement.place || placement.lines),
        // Comments count if LINE looks like one, as #define does, or if any line would match.
        check_(is_comment_line(line_) || (matching_ && matching_->matches(""))) {}

  void note_header(const Record& header) override {
    see(header);
    has_line_ = header.text == line_;
  }

  void record(const Record& record) override {
    if (!holds_) return carry_out(fate_of(record, has_line_), record);
    held_.push_back({texts_.emplace_back(record.text), record.ending, record.line});
  }

 private:
  enum class Fate : uint8_t { kStays, kIsLine, kBecomesLine, kGoes };

  static bool is_change(Fate fate) { return fate == Fate::kBecomesLine || fate == Fate::kGoes; }

  struct Plan {
    std::vector<Fate> fates;
    std::optional<size_t> gap;  // How many records come before the added line.

    bool changes() const { return gap || std::any_of(fates.begin(), fates.end(), is_change); }
  };

  struct Section {
    std::vector<bool> holds;
    std::vector<bool> holds_gap;  // The one before each record, and that after the last.
  };

  Fate fate_of(const Record& record, bool& has_line) {
    const bool is_line = as_line(record).text == line_;
    if (!is_line && !(matching_ && at_line(context().name, record.line,
                                           [&] { return matching_->matches(record.text); })))
      return Fate::kStays;
    if (!std::exchange(has_line, true)) return is_line ? Fate::kIsLine : Fate::kBecomesLine;
    return matching_ ? Fate::kGoes : Fate::kStays;
  }

  void carry_out(Fate fate, const Record& record) {
    see(record);
    if (matching_) check_.take_line(record, fate != Fate::kStays, is_change(fate));
    if (!is_change(fate)) return pass(record);
    // An empty line is nothing but its end.
    if (fate == Fate::kBecomesLine)
      line_.empty() ? add_text() : pass(Record{line_, as_line(record).ending, record.line});
    note_changes(1);
  }

  void add_missing_line() {
    add_text();
    note_changes(1);
  }

  void finish_input() override {
    if (holds_) finish_held_input();
    if (!holds_ && !has_line_) add_missing_line();
    has_line_ = false;
    if (std::optional<InputWarning> warning = check_.end_input())
      context().warnings.push_back(std::move(*warning));
  }

  void finish_held_input() {
    const Plan plan = plan_for(held_);
    if (plan.changes() && !is_settled(result_of(plan)))
      refuse(
          {"this edit moves or changes the lines that determine where it applies, so a second run "
           "would change the result again",
           Problem::kEditMovesItsPlace});
    if (!held_.empty()) see(held_.front());
    for (size_t i = 0; i <= held_.size(); ++i) {
      if (plan.gap == i) add_missing_line();
      if (i < held_.size()) carry_out(plan.fates[i], held_[i]);
    }
    held_.clear();
    texts_.clear();
  }

  std::vector<Record> result_of(const Plan& plan) const {
    std::vector<Record> result;
    for (size_t i = 0; i <= held_.size(); ++i) {
      if (plan.gap == i) result.push_back({line_, Ending::kLf, 0});
      if (i == held_.size() || plan.fates[i] == Fate::kGoes) continue;
      result.push_back(held_[i]);
      if (plan.fates[i] == Fate::kBecomesLine) result.back().text = line_;
    }
    return result;
  }

  bool is_settled(std::span<const Record> records) {
    try {
      return !plan_for(records).changes();
    } catch (const RecordError&) {
      return false;
    }
  }

  Plan plan_for(std::span<const Record> records) {
    const Section section = section_in(records);
    Plan plan{std::vector(records.size(), Fate::kStays)};
    bool has_line = has_line_;
    for (size_t i = 0; i < records.size(); ++i) {
      if (section.holds[i]) plan.fates[i] = fate_of(records[i], has_line);
    }
    const std::optional<size_t> asked = asked_gap(records, section);
    const auto last = std::find(section.holds_gap.rbegin(), section.holds_gap.rend(), true);
    if (last == section.holds_gap.rend())
      refuse({"cannot find the section: ", printable(placement().lines->list), " selects no lines",
              Problem::kSectionNotFound});
    const auto end = static_cast<size_t>(section.holds_gap.rend() - last) - 1;
    // A line that is added after a numbered range will be outside that range on the next run.
    if (!has_line && (end == records.size() || as_line(records[end]).text != line_))
      plan.gap = asked.value_or(end);
    return plan;
  }

  /// Calls `visit(index, is_chosen, edges)` for each record, and then `at_end(router)`.
  void route(const LineSelection& selection, std::span<const Record> records, auto visit,
             auto at_end) const {
    std::optional<LineRouter> router;
    size_t index = 0;
    CallbackSink chosen([&](const Record& /*record*/) { visit(index++, true, router->edges()); });
    CallbackSink others([&](const Record& /*record*/) { visit(index++, false, router->edges()); });
    router.emplace(selection, context().name, Routes{&chosen, &others}, nullptr);
    for (const Record& record : records) router->record(record);
    at_end(*router);
  }

  Section section_in(std::span<const Record> records) const {
    const bool is_all = !placement().lines;
    Section section{std::vector(records.size(), is_all), std::vector(records.size() + 1, is_all)};
    const auto visit = [&](size_t index, bool is_chosen, const LineRouter::Edges& edges) {
      section.holds[index] = is_chosen;
      if (is_chosen) section.holds_gap[index] = true;
      if (is_chosen || edges.begins_after) section.holds_gap[index + 1] = true;
    };
    if (is_all) return section;
    // The lines before the first match of a pattern have a place even in an empty input.
    for (const LineSelection::Range& range : placement().lines->selection.ranges)
      section.holds_gap[0] = section.holds_gap[0] || range.bounds.closes_on_first;
    route(placement().lines->selection, records, visit, std::mem_fn(&LineRouter::flush));
    return section;
  }

  /// The first of the requested places whose line is in the section.
  std::optional<size_t> asked_gap(std::span<const Record> records, const Section& section) const {
    std::optional<size_t> first;
    const bool follows = placement().side == Placement::Side::kAfter;
    const auto offer = [&](size_t gap) {
      const size_t anchor = follows ? gap - 1 : gap;
      if (!first && anchor < records.size() && section.holds[anchor]) first = gap;
    };
    const auto visit = [&](size_t index, bool /*is_chosen*/, const LineRouter::Edges& edges) {
      if (follows ? edges.ends_before : edges.begins_before) offer(index);
      if (follows ? edges.ends_after : edges.begins_after) offer(index + 1);
    };
    const auto at_end = [&](LineRouter& router) {
      close(router);
      if (follows && router.is_open()) offer(records.size());
    };
    if (placement().place) route(placement().place->selection, records, visit, at_end);
    return first;
  }

  std::string_view line_;
  std::optional<regex::Regex> matching_;
  bool holds_;
  bool has_line_ = false;  // If the input is held, this covers only the header.
  EnsureCheck check_;
  std::vector<Record> held_;
  std::deque<std::string> texts_;
};

}  // namespace

std::unique_ptr<AddingStep> make_ensure_step(const Placement& placement, const StepContext& context,
                                             RecordSink& next) {
  return std::make_unique<EnsureStep>(placement, context, next);
}

}  // namespace tstr
