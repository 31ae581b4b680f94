// Runs `tawk`: compiles the program, runs or explains it, and reports any error with its place.
#include "awk/run.h"
#include "awk/threads/plan.h"
#include "awk_options.h"
#include "commands.h"
#include "explain/awk_explainer.h"
#include "explanation.h"
#include "help.h"
#include "standard_output.h"
#include "system/terminal.h"
#include "text/byte_locale.h"

namespace tstr::cli {
namespace {

std::string no_suggestion(Problem /*problem*/, std::span<const std::string> /*facts*/) {
  return {};
}

int explain_program(const awk::Program& program, const awk::Options& options) {
  try {
    print(explanation(awk::explain(program, options), options.operands));
  } catch (const ScriptError& error) {
    throw ScriptError(cat("cannot translate this program to a tstr command: ", error.what()),
                      error.offset());
  }
  return 0;
}

int explain_jobs(const awk::Program& program, const ScriptText& script) {
  const auto line_for = [&](const Message& text, size_t offset) {
    return script.with_place(text, offset).text() + '\n';
  };
  const auto result =
      program.reads_input ? awk::plan_threads(program) : ScriptError("it has only BEGIN", SIZE_MAX);
  if (const auto* const reason = std::get_if<ScriptError>(&result)) {
    print("The program runs on one thread.\n" + line_for(*reason, reason->offset()));
    return 1;
  }
  std::string answer = "The program can run on several threads.\n";
  for (const auto& statement : std::get<awk::ThreadPlan>(result).deferred.tree.deferred)
    answer += line_for("this statement runs in the order of the input", statement.code.offset);
  print(answer);
  return 0;
}

int run_awk_task(AwkCommandLine& line, ScriptText& script, Console& console) {
  using Task = AwkCommandLine::Task;
  if (!line.needs_program()) {
    print(line.task == Task::kHelp
              ? awk_help()
              : cat("tawk (tstr) ", kVersion, ", for the programs of GNU Awk 5.2\n"));
    return 0;
  }
  awk::Options& options = line.options;
  options.is_utf8 = !line.uses_bytes && (line.task == Task::kExplain || locale_is_utf8());
  options.color = options.shows_diff && uses_color(ColorMode::kAuto, writes_to_terminal());
  const awk::Program program = awk::compile(options, script, console);
  if (line.task == Task::kExplain) return explain_program(program, options);
  if (line.task == Task::kExplainJobs) return explain_jobs(program, script);
  File output = standard_output();
  const int status = awk::run(program, options, output, console);
  output.close();
  return status;
}

}  // namespace

int run_awk(Words words, Console& console) {
  console.speak_as("tawk", no_suggestion);
  std::optional<AwkCommandLine> line;
  ScriptText script;
  try {
    line = parse_awk_command_line(words);
    return run_awk_task(*line, script, console);
  } catch (const awk::RuntimeError& error) {
    console.error({},
                  {script.with_place(error, error.offset()),
                   error.input_place().empty() ? "" : "\n  while reading ", error.input_place()});
  } catch (const ScriptError& error) {
    console.error({}, script.with_place(error, error.offset()));
    return awk::kInvalidProgram;
  } catch (const Error& error) {
    console.error({}, error);
    if (!line) return awk::kInvalidProgram;
  } catch (const std::bad_alloc&) {
    console.error({}, kOutOfMemory);
  }
  return awk::kFatalError;
}

}  // namespace tstr::cli
