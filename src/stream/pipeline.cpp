#include "stream/pipeline.h"

#include <algorithm>

#include "stream/line_router.h"

namespace tstr {

Pipeline::Pipeline(const Job& job, RecordSink& sink) : job_(job), tracker_(job), head_(&sink) {
  // Where nothing need be held, the limit is only there to stop a runaway result.
  const size_t max_record = job.takes_pieces()
                                ? std::max(job.input.max_record, InputOptions().max_record)
                                : job.input.max_record;
  for (auto spec = job.steps.rbegin(); spec != job.steps.rend(); ++spec) {
    const StepContext context{spec->name, job.input.terminator(), max_record, tracker_,
                              job.display.numbers};
    RecordSink& next = *head_;
    head_ =
        &add_action(*spec, context,
                    &*spec == job.deciding_test() ? add(make_pass_recorder(tracker_, next)) : next);
    for (const Test& condition : spec->conditions)
      head_ = &add(make_router(condition, context, {head_, &next}));
    if (spec->lines)
      head_ = &add(
          std::make_unique<LineRouter>(*spec->lines, spec->name, Routes{head_, &next}, nullptr));
  }
}

Step& Pipeline::add(std::unique_ptr<Step> step) {
  ++live_;
  return *steps_.emplace_back(std::move(step));
}

Step& Pipeline::add_action(const StepSpec& spec, const StepContext& context, RecordSink& next) {
  if (const auto* const edit = spec.get<Edit>()) return add(make_edit_step(*edit, context, next));
  if (const auto* const expand = spec.get<Expand>())
    return add(make_expand_step(*expand, context, next));
  if (const auto* const gather = spec.get<Gather>())
    return add(make_gather_step(*gather, context, next));
  Routes routes{&next, nullptr};
  if (spec.as_bool)
    routes = {&add(make_constant_step("1", context, next)),
              &add(make_constant_step("0", context, next))};
  if (const auto* const test = spec.get<Test>()) return add(make_router(*test, context, routes));
  return add(std::make_unique<LineRouter>(std::get<LineSelection>(spec.action), spec.name, routes,
                                          early_stop(spec)));
}

/// `lines` may stop the run if it drops all later records, and none could change the exit status.
std::function<bool()> Pipeline::early_stop(const StepSpec& spec) {
  if (spec.as_bool || spec.is_scoped() || job_.edits_files() || job_.walk ||
      job_.files.size() > 1) {
    return nullptr;
  }
  const bool follows_test = job_.deciding_test() != nullptr && job_.deciding_test() < &spec;
  const bool follows_edit = std::any_of(
      job_.steps.data(), &spec, [](const StepSpec& step) { return step.get<Edit>() != nullptr; });
  return [this, follows_test, follows_edit] {
    return !(follows_edit && tracker_.awaits_change()) && (!follows_test || outcome().passed);
  };
}

void Pipeline::retire(const Stop& stop) {
  const auto done = std::find_if(steps_.begin(), steps_.end(),
                                 [&](const auto& step) { return step.get() == stop.last_done; });
  live_ = done == steps_.end() ? 0 : static_cast<size_t>(done - steps_.begin());
  if (!stopped_after_) stopped_after_ = stop.line;
}

void Pipeline::end_input(bool is_last) {
  for (size_t index = live_; index > 0; index = std::min(index - 1, live_)) {
    try {
      steps_[index - 1]->end_input();
      if (is_last) steps_[index - 1]->finish();
    } catch (const Stop& stop) {
      retire(stop);
    }
  }
}

}  // namespace tstr
