// Runs `tsed`: parses the script, and then runs it or explains it as a tstr command.
#include <algorithm>

#include "advice/rule_advisor.h"
#include "advice/suggestions.h"
#include "commands.h"
#include "explain/sed_explainer.h"
#include "help.h"
#include "sed/parser.h"
#include "sed_options.h"
#include "standard_output.h"
#include "system/terminal.h"
#include "text/byte_locale.h"
#include "util/shell_word.h"

namespace tstr::cli {
namespace {

std::string suggestion_for_sed(Problem problem, std::span<const std::string> /*facts*/) {
  return problem == Problem::kShellCommand ? "; use tregsub -command to run a program on each match"
                                           : "";
}

/// Whether tstr might warn about this command. It is a faithful translation, so it needs -no-warn.
bool might_warn(const std::vector<std::string>& words) {
  struct WarningDetector : Listener {
    void warning(const Place& /*place*/, const Message& /*message*/) override { has_warned = true; }
    bool has_warned = false;
  } detector;
  try {
    const Job job = advised_job(parse_command_line(words), detector);
    return detector.has_warned ||
           (job.is_in_place() && (job.advisor->checks_samples() || last_filter(job.steps)));
  } catch (const Error&) {
    return true;
  }
}

std::string explanation(const sed::Script& script, const sed::Options& options) {
  std::vector<std::string> words = sed::explain(script, options);
  const auto switches_end = std::ssize(words);
  if (std::any_of(options.files.begin(), options.files.end(), [](const std::string& file) {
        return is_switch(file) || file == "then" || file == "--";
      }))
    words.emplace_back("--");
  words.insert(words.end(), options.files.begin(), options.files.end());
  if (might_warn(words)) words.insert(words.begin() + switches_end, "-no-warn");
  try {
    Listener silent;
    advised_job(parse_command_line(words), silent);
  } catch (const Error& error) {
    throw ScriptError(Message(error).text_with(advice::suggestion_for), SIZE_MAX);
  }
  std::string command = words[0] == "regsub" || words[0] == "regexp" ? "t" : "tstr ";
  for (const std::string& word : words)
    command += cat(&word == words.data() ? "" : " ", posix_word(word));
  return command + '\n';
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
      print(explanation(script, options));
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
