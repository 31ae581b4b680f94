#include "pipeline/insert/adding_step.h"

#include <utility>

namespace tstr {

void AddingStep::end_input() {
  finish_input();
  release(Ending::kNone);
  ending_ = context_.terminator;
  line_ = 0;
}

void AddingStep::see(const Record& record) {
  if (record.ending != Ending::kNone) ending_ = as_line(record).ending;
  line_ = record.line;
}

Record AddingStep::as_line(const Record& record) const {
  if (!placement_.detects_crlf || record.ending != Ending::kLf || !record.text.ends_with('\r'))
    return record;
  return {record.text.substr(0, record.text.size() - 1), Ending::kCrLf, record.line};
}

void AddingStep::release(Ending ending) {
  if (const auto held = std::exchange(unended_, std::nullopt))
    next_.record({held->first, ending, held->second});
}

void AddingStep::pass(const Record& record) {
  release(ending_);
  if (record.ending != Ending::kNone) return next_.record(record);
  unended_.emplace(record.text, record.line);
}

void AddingStep::pass(const Block& block) {
  see({block.lines.substr(0, block.lines.size() - 1), block.ending,
       block.first_line + block.count - 1});
  release(ending_);
  next_.block(block);
}

void AddingStep::add_text() {
  for (const std::string& text : placement_.text) add_line(text);
}

void AddingStep::close(LineRouter& router) const {
  router.flush();
  if (const SelectedRange* const range = router.unclosed())
    refuse(cat("cannot find the end of the range: no later line matches /",
               printable(range->last.text),
               "/; add that line, or use ..end to extend the range to the end of the input"));
}

std::unique_ptr<AddingStep> make_adding_step(const Placement& placement, bool needs_markers,
                                             const StepContext& context, RecordSink& next) {
  const auto make_step = [&](RecordSink& sink) {
    if (!placement.only_if_absent) return make_put_step(placement, needs_markers, context, sink);
    std::unique_ptr<AddingStep> ensure = make_ensure_step(placement, context, sink);
    return placement.is_block ? make_block_step(placement, std::move(ensure), context)
                              : std::move(ensure);
  };
  return placement.section ? make_section_step(placement, make_step, context, next)
                           : make_step(next);
}

}  // namespace tstr
