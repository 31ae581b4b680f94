#include "run/file_runner.h"

namespace tstr {

Outcome FileRunner::run(Reader& reader, std::string_view name, const Encoding& target,
                        const Destination& output, Listener& listener) {
  const bool is_plain = order_of(job_.steps) == Order::kAny && !job_.input.is_table() &&
                        target.is_utf8() && !target.has_bom;
  // One that fails or stops is not put back.
  std::unique_ptr<ChainRunner> runner = is_plain ? std::move(kept_) : nullptr;
  if (runner) {
    runner->redirect(output, listener);
  } else {
    runner = std::make_unique<ChainRunner>(job_, target, job_.threads, output, listener);
    if (is_one_of_several_) runner->share_processors();
  }
  const bool has_stopped = runner->take(reader, name).has_value();
  missing_terminator_ = runner->missing_terminator();
  if (!is_plain || has_stopped) return runner->finish();
  kept_ = std::move(runner);
  return kept_->take_outcome();
}

}  // namespace tstr
