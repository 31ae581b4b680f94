#include "awk/threads/worker.h"

#include <algorithm>

namespace tstr::awk {
namespace {

/// Each thread can have three results, and together they must fit in a few megabytes.
size_t log_size_for(size_t threads) {
  constexpr size_t kForAll = size_t{4} << 20;
  constexpr size_t kLeast = size_t{64} << 10;
  return std::max(kLeast, kForAll / (3 * threads));
}

/// Each thread compiles its own copy of a pattern that comes from a string.
constexpr size_t kMostPatternsForAll = 200;

}  // namespace

Worker::Worker(const ThreadPlan& plan, Context& context, size_t threads,
               const std::atomic<bool>& is_cancelled)
    : RecordInput(context),
      plan_(plan),
      log_size_(log_size_for(threads)),
      most_patterns_(kMostPatternsForAll / threads),
      machine_(context, *this, &is_cancelled) {
  // The log is checked only now and then. If a few records print this much, one thread streams it.
  context.streams.standard_output() =
      Output([](std::string_view /*text*/) { throw HandBack(); }, 2 * log_size_);
}

void Worker::borrow_variables(const Context& original) {
  context_.matchers.limit_patterns(SIZE_MAX);
  context_.copy_settings(original);
  context_.matchers.limit_patterns(most_patterns_);
  const auto set_each = [&](const std::vector<size_t>& variables, auto value_for) {
    for (const size_t variable : variables) {
      const Value& value = original.registers[variable];
      // Making an array of a variable is a change that the original program must see. Using this
      // scalar as an array fails, and so hands the chunk back.
      const bool is_array_to_be =
          context_.program.symbols.variables[variable].may_become_array && !value.is_array();
      context_.registers[variable] = is_array_to_be ? Value::unassigned() : value_for(value);
    }
  };
  set_each(plan_.variables.temporary, [](const Value& /*value*/) { return Value(); });
  set_each(plan_.variables.constant, [](const Value& value) {
    return value.is_array() ? Value(value) : value.as_constant();
  });
}

void Worker::return_variables() {
  for (const size_t variable : plan_.variables.constant) context_.registers[variable] = {};
}

void Worker::start_chunk(std::string_view text, double nr, double fnr) {
  text_ = text;
  own_cutter_.reset({text});
  if (context_.record_separator.is_newline()) context_.matchers.set_input_lines(text);
  context_.registers[kNr].overwrite_number(nr);
  context_.registers[kFnr].overwrite_number(fnr);
}

bool Worker::fill(ChunkLog& log) {
  log_ = &log;
  log.start(text_, 2 * log_size_);
  machine_.use_log(log);
  // An error in a deferred statement might have ended the program before an endless loop.
  constexpr uint64_t kMostSteps = uint64_t{1} << 26;
  if (!plan_.deferred.deferred.empty()) machine_.limit_steps(kMostSteps);
  Buffer& printed = context_.streams.standard_output().buffer();
  printed.clear();
  const bool has_succeeded = run_rules();
  has_succeeded ? log.printed.swap(printed) : log.start({}, 0);
  return has_succeeded;
}

bool Worker::run_rules() {
  try {
    Stop reason{};
    while ((reason = machine_.run_section(Section::kRules)) == Stop::kNext) {
    }
    return reason == Stop::kDone;
  } catch (...) {
    // If this is an error, the original program will meet it too, and report it.
    machine_.unwind();
    return false;
  }
}

bool Worker::read_on(std::string_view& record) {
  if (log_->size() + context_.streams.standard_output().buffer().size() >= log_size_) return false;
  if (own_cutter_.next(context_.record_separator, true, record)) return true;
  // Only empty lines after a paragraph can be left.
  own_cutter_.reset({});
  return false;
}

}  // namespace tstr::awk
