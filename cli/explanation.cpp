#include "explanation.h"

#include <algorithm>

#include "advice/command_editor.h"
#include "advice/rule_advisor.h"
#include "advice/suggestions.h"
#include "text/script_text.h"
#include "util/shell_word.h"

namespace tstr::cli {
namespace {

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

}  // namespace

std::string explanation(std::vector<std::string> words, std::span<const std::string> files) {
  const auto switches_end = std::ssize(words);
  if (std::any_of(files.begin(), files.end(), [](const std::string& file) {
        return is_switch(file) || file == "then" || file == "--";
      }))
    words.emplace_back("--");
  words.insert(words.end(), files.begin(), files.end());
  if (might_warn(words)) words.insert(words.begin() + switches_end, "-no-warn");
  try {
    Listener silent;
    advised_job(parse_command_line(words), silent);
  } catch (const Error& error) {
    throw ScriptError(Message(error).text_with(advice::suggestion_for), SIZE_MAX);
  }
  return advice::command_text(words, posix_word) + '\n';
}

}  // namespace tstr::cli
