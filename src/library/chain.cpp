#include "tstr/chain.h"

#include "advice/suggestions.h"
#include "command/job_builder.h"
#include "command/run_options.h"
#include "run/run.h"

namespace tstr {
namespace {

Error with_suggestions(const Failure& failure) {
  return Error(failure.message().text_with(advice::suggestion_for));
}

}  // namespace

Chain::Chain(const std::vector<std::string>& words) try {
  const CommandLine line = parse_command_line(words);
  for (const SwitchGroup& group : run_switches()) {
    for (const Switch& one : group.switches) {
      if (one.is_refused_by_library && line.run_switches.has(one.name))
        fail('-', one.name, " is available only on the command line, not in a Chain");
    }
  }
  if (!line.files.empty())
    fail("unexpected file name ", quote(line.files.front()),
         " in a Chain; pass the input to run() instead");
  Listener silent;
  job_ = std::make_shared<const Job>(plan_job(line, silent).job);
} catch (const Failure& failure) {
  throw with_suggestions(failure);
}

std::string Chain::run(std::string_view input) const {
  std::string output;
  run(input, output);
  return output;
}

bool Chain::run(std::string_view input, std::string& output) const try {
  const std::less<> before;
  if (!before(input.data(), output.data()) && before(input.data(), output.data() + output.size())) {
    return run(std::string(input), output);
  }
  output.clear();
  Listener silent;
  TextSource source(input);
  const Outcome outcome = run_source(
      *job_, source, [&](std::string_view bytes) { output += bytes; }, silent);
  return finish_run(*job_, outcome, false, silent) == Result::kSatisfied;
} catch (const Failure& failure) {
  throw with_suggestions(failure);
}

}  // namespace tstr
