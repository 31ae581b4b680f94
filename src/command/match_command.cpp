#include "command/match_command.h"

#include "command/job_builder.h"
#include "io/records.h"
#include "value/format.h"
#include "value/list.h"

namespace tstr {
namespace {

using Match = std::span<const std::string_view>;

ops::Command format_command(std::vector<std::string> words) {
  if (words.size() < 2)
    fail("missing format string in -command; put it in the same argument, as in 'format %03d'");
  return {[format = Format(words[1]), words, arguments = std::vector<std::string_view>()](
              Match match, Buffer& out) mutable {
    arguments.assign(words.begin() + 2, words.end());
    arguments.insert(arguments.end(), match.begin(), match.end());
    format.append(arguments, out);
  }};
}

/// Runs a chain on each match. Each copy builds its own pipeline when it is first called.
class ChainCommand {
 public:
  explicit ChainCommand(std::shared_ptr<const Job> job) : job_(std::move(job)) {}
  ChainCommand(const ChainCommand& other) : job_(other.job_) {}
  ChainCommand& operator=(const ChainCommand&) = delete;

  void operator()(Match match, Buffer& out) {
    // Each match is a run of its own, so steps that remember records start afresh.
    if (!pipeline_ || order_of(job_->steps) != Order::kAny)
      pipeline_.emplace(job_->steps, job_->pipeline_options(), sink_);
    out_ = &out;
    records_ = 0;
    pipeline_->take_input([&] { pipeline_->head().record({match.front(), Ending::kLf, 0}); });
    pipeline_->finish();
    if (records_ != 1) {
      fail("the -command chain must output exactly one line for each match, but it output ",
           records_, " for ", quote(match.front()),
           records_ == 0 ? "; use -where in the chain to leave some matches unchanged"
                         : "; end the chain with a join step to combine them");
    }
  }

 private:
  std::shared_ptr<const Job> job_;
  Buffer* out_ = nullptr;
  size_t records_ = 0;
  CallbackSink sink_{[this](const Record& record) {
    out_->append(record.text);
    ++records_;
  }};
  std::optional<Pipeline> pipeline_;
};

ops::Command chain_command(Words words, BuildContext& outer) {
  constexpr size_t kDeepest = 8;
  if (outer.depth == kDeepest) fail("-command is nested more than ", kDeepest, " levels deep");
  const CommandLine line = parse_command_line(words);
  if (!line.files.empty() || !line.run_switches.all().empty()) {
    fail("the -command chain works only on the match, so it cannot contain ",
         line.files.empty()
             ? cat('-', line.run_switches.all().front().name, ", which applies to the whole run")
             : cat("the file name ", quote(line.files.front())));
  }
  BuildContext context{.input = outer.input,
                       .listener = outer.listener,
                       .sources = outer.sources,
                       .matching = outer.matching,
                       .depth = outer.depth + 1};
  auto job = std::make_shared<Job>();
  job->input.max_record = outer.input.max_record;
  std::vector<StepFacts> facts;
  job->steps = build_steps(line.calls, context, facts);
  for (StepFacts& inner : facts) {
    std::move(inner.patterns.begin(), inner.patterns.end(),
              std::back_inserter(outer.facts.patterns));
    std::move(inner.subspecs.begin(), inner.subspecs.end(),
              std::back_inserter(outer.facts.subspecs));
  }
  return {ChainCommand(job), order_of(job->steps) == Order::kRun ? Order::kRun : Order::kAny};
}

}  // namespace

ops::Command make_match_command(std::string_view list, BuildContext& context) {
  std::vector<std::string> words = parse_list(list);
  if (words.empty())
    fail("the replacement is empty, but -command expects a command, such as 'string toupper'");
  if (words[0] == "string")
    return string_command(Words(words).subspan(1), context.matching.word_class);
  if (words[0] == "format") return format_command(std::move(words));
  if (words[0] == "tstr") return chain_command(Words(words).subspan(1), context);
  if (words[0].find('/') != std::string::npos) context.sources.add(words[0]);
  return ops::run_program(std::move(words));
}

}  // namespace tstr
