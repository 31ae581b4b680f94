#include "awk/run.h"

#include "awk/compiler/compiler.h"
#include "awk/machine/machine.h"
#include "awk/machine/main_input.h"
#include "awk/syntax/parser.h"
#include "awk/threads/chunk_runner.h"

namespace tstr::awk {
namespace {

/// Runs the sections of a program in order.
class Run {
 public:
  Run(const Program& program, const Options& options, const File& standard_output,
      Listener& listener)
      : streams_(standard_output, {.is_sandboxed = options.is_sandboxed,
                                   .is_dry = options.shows_diff,
                                   .before_command = [this] { context_.export_environment(); }}),
        context_(program, options, streams_, listener),
        input_(context_, std::bind_front(&Run::run_file_section, this)),
        machine_(context_, input_) {}

  int run() {
    try {
      run_sections();
    } catch (...) {
      input_.abandon_editing();
      // As in gawk, standard output now comes before the output of commands.
      note_failure_of([&] { streams_.standard_output().flush(); });
      note_failure_of([&] { streams_.close_all(); });
      throw;
    }
    streams_.close_all();
    return machine_.status();
  }

 private:
  /// Thrown by exit in BEGINFILE or ENDFILE, which run in the middle of another instruction.
  struct Exit {};

  void run_sections() {
    for (const Assignment& assignment : context_.options.assignments) context_.assign(assignment);
    until_exit([&] {
      if (machine_.run_section(Section::kBegin) == Stop::kExit || !context_.program.reads_input)
        return;
      input_.use_threads(std::bind_front(&Run::run_threads, this));
      for (Stop reason{}; (reason = machine_.run_section(Section::kRules)) != Stop::kDone;) {
        if (reason == Stop::kExit) return;
        if (reason == Stop::kNextFile) input_.skip_file();
      }
    });
    input_.use_threads(nullptr);
    input_.finish_editing();
    until_exit([&] { machine_.run_section(Section::kEnd); });
  }

  /// The program is analyzed only here, so that a run on a small input does not pay for that.
  size_t run_threads(RecordReader& reader) {
    if (!std::exchange(has_planned_threads_, true)) {
      const size_t threads = threads_to_use(context_.options.threads);
      if (threads == 1) return SIZE_MAX;
      auto result = plan_threads(context_.program);
      if (auto* const plan = std::get_if<ThreadPlan>(&result))
        chunk_runner_ = std::make_unique<ChunkRunner>(std::move(*plan), context_, input_, threads);
    }
    return chunk_runner_ ? chunk_runner_->run(reader) : SIZE_MAX;
  }

  bool run_file_section(Section section) {
    const Stop reason = machine_.run_section(section);
    if (reason == Stop::kExit) throw Exit();
    return reason == Stop::kDone;
  }

  void until_exit(const std::function<void()>& run) {
    try {
      run();
    } catch (const Exit&) {
      machine_.unwind();
    }
  }

  void note_failure_of(const std::function<void()>& step) {
    try {
      step();
    } catch (const Error& later) {
      context_.listener.note({}, later);
    }
  }

  Streams streams_;
  Context context_;
  MainInput input_;
  Machine machine_;
  bool has_planned_threads_ = false;
  std::unique_ptr<ChunkRunner> chunk_runner_;
};

}  // namespace

Program compile(const Options& options, ScriptText& script, Listener& listener) {
  ProgramParser parser(script, options.is_utf8, listener);
  size_t texts = 0;
  for (const auto& [kind, text] : options.parts) {
    if (kind == ProgramPart::Kind::kText) {
      parser.add_text(++texts == 1 ? "program" : cat("program ", texts), text);
    } else {
      kind == ProgramPart::Kind::kFile ? parser.add_file(text) : parser.include(text);
    }
  }
  Tree tree = std::move(parser).finish();
  tree.edits_in_place |= options.shows_diff;
  if (tree.edits_in_place && options.is_sandboxed && !options.shows_diff)
    fail("--sandbox does not allow editing in place");

  std::vector<Assignment> assignments = options.assignments;
  for (const std::string& operand : options.operands) {
    if (std::optional<Assignment> assignment = as_assignment(operand))
      assignments.push_back(std::move(*assignment));
  }
  std::vector<std::string> assigned;
  assigned.reserve(assignments.size());
  for (const Assignment& assignment : assignments)
    assigned.emplace_back(supported_name(assignment.name));
  Symbols symbols = resolve(tree, assigned, script, listener);
  return generate_code(std::move(tree), std::move(symbols));
}

int run(const Program& program, const Options& options, const File& standard_output,
        Listener& listener) {
  return Run(program, options, standard_output, listener).run();
}

}  // namespace tstr::awk
