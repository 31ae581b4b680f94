// Runs `tsed`: parses the script, and then runs it or explains it as a tstr command.
#include <algorithm>

#include "commands.h"
#include "explain/sed_explainer.h"
#include "explanation.h"
#include "help.h"
#include "sed/parser.h"
#include "sed_options.h"
#include "standard_output.h"
#include "system/terminal.h"
#include "text/byte_locale.h"

namespace tstr::cli {
namespace {

std::string suggestion_for_sed(Problem problem, std::span<const std::string> /*facts*/) {
  return problem == Problem::kShellCommand ? "; use tregsub -command to run a program on each match"
                                           : "";
}

int run_task(SedCommandLine& line, Console& console) {
  using Task = SedCommandLine::Task;
  if (line.task == Task::kHelp || line.task == Task::kVersion) {
    // Configure scripts trust a sed that names GNU.
    print(line.task == Task::kHelp
              ? sed_help()
              : cat("tsed (tstr) ", kVersion, ", for the scripts of GNU sed 4.9\n"));
    return 0;
  }
  line.dialect.is_utf8 = line.task == Task::kExplain || locale_is_utf8();
  std::vector<size_t> part_starts(line.script.parts().size());
  std::transform(line.script.parts().begin(), line.script.parts().end(), part_starts.begin(),
                 std::mem_fn(&ScriptText::Part::offset));
  sed::Script script = sed::parse_script(line.script.text(), line.dialect, part_starts);
  script.quiet |= line.quiet;
  sed::Options& options = line.options;
  if ((options.in_place || options.diff) && options.files.empty())
    fail(options.diff ? "--diff" : "-i",
         " requires at least one input file, and cannot be used with standard input");
  if (line.task == Task::kExplain) {
    try {
      print(explanation(sed::explain(script, options), options.files));
    } catch (const ScriptError& error) {
      throw ScriptError(cat("cannot translate this script to a tstr command: ", error.what()),
                        error.offset());
    }
    return 0;
  }
  if (options.files.empty()) options.files.emplace_back("-");
  options.color = options.diff && uses_color(ColorMode::kAuto, writes_to_terminal());
  File output = standard_output();
  options.printed_to.add_descriptor(output.descriptor());
  const int status = sed::run(script, options, output, console);
  output.close();
  return status;
}

}  // namespace

int run_sed(Words words, Console& console) {
  console.speak_as("tsed", suggestion_for_sed);
  SedCommandLine line;
  try {
    line = parse_sed_command_line(words);
    if (line.warning) console.warning({}, *line.warning);
    return run_task(line, console);
  } catch (const ScriptError& error) {
    console.error({}, line.script.with_place(error, error.offset()));
    if (dynamic_cast<const sed::MissingLabel*>(&error) == nullptr) return sed::kBadUsage;
  } catch (const SystemError& error) {
    console.error({}, error);
  } catch (const Error& error) {
    console.error({}, error);
    if (line.script.parts().empty()) return sed::kBadUsage;
  } catch (const std::bad_alloc&) {
    console.error({}, kOutOfMemory);
  }
  return sed::kFailure;
}

}  // namespace tstr::cli
