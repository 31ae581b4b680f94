// Running a command line in this process.
#pragma once

#include <string>
#include <vector>

#include "advice/rule_advisor.h"
#include "advice/suggestions.h"
#include "command/job_builder.h"
#include "run/run.h"

namespace tstr::testing {

using Words = std::vector<std::string>;

/// The message as tstr prints it.
inline std::string text_of(const Message& message) {
  return message.text_with(advice::suggestion_for);
}

/// Keeps the warnings, each with its line.
struct Warnings : Listener {
  void warning(const Place& place, const Message& message) override {
    all.push_back(cat(place.line, ": ", text_of(message)));
  }
  std::vector<std::string> all;
};

inline Job job_of(const Words& words) {
  Listener silent;
  return plan_job(parse_command_line(words), silent).job;
}

inline std::vector<std::string> warnings_for(const Words& words) {
  Warnings warnings;
  advised_job(parse_command_line(words), warnings);
  return warnings.all;
}

/// All that a user could tell of a run: its output, status or error, and warnings.
inline std::string observe(const Job& job, Source& source) {
  std::string seen;
  Warnings warnings;
  try {
    const Outcome outcome = run_source(
        job, source, [&](std::string_view bytes) { seen += bytes; }, warnings);
    seen += job.is_satisfied_by(outcome) ? "[0]" : "[1]";
  } catch (const RecordError& error) {
    seen += cat("[2] ", error.line(), ": ", text_of(error));
  }
  for (const std::string& warning : warnings.all) seen += "\n" + warning;
  return seen;
}

inline std::string observe(const Job& job, std::string_view input) {
  TextSource source(input);
  return observe(job, source);
}

/// The output for one subject, less its terminator; or ERROR.
inline std::string result_for(Words words, const std::string& subject) {
  words.insert(words.begin() + 1, {"-s", subject});
  std::string out;
  try {
    TextSource nothing("");
    Listener silent;
    run_source(
        job_of(words), nothing, [&](std::string_view bytes) { out += bytes; }, silent);
  } catch (const Error&) {
    return "ERROR";
  }
  if (!out.empty()) out.pop_back();
  return out;
}

inline std::string show(const Words& words) {
  std::string shown;
  for (const std::string& word : words) shown += cat('{', printable(word), "} ");
  return shown;
}

}  // namespace tstr::testing
