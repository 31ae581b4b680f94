#include "chain/run_options.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>

#include "base/message.h"
#include "io/encoding.h"
#include "unicode/letter_case.h"

namespace tstr {
namespace {

/// CLI11 converts and validates the values. A parser is built only for a switch that was given,
/// since building one for all of them would take longer than most runs.
template <typename Value>
void bind_value(const GivenSwitches& given, const std::string& name, Value& target,
                const CLI::Validator& validator, std::string_view expected) {
  const std::string word = given.value(name).value_or("");
  CLI::App app;
  app.add_option("--" + name, target)->transform(validator);
  try {
    app.parse(std::vector{cat("--", name, '=', word)});
  } catch (const CLI::Error&) {
    fail('-', name, " takes ", expected, ", not ", quote(word));
  }
}

void bind_values(const GivenSwitches& given, Job& job) {
  for (const auto& [name, values] : given.all()) {
    if (name == "s") {
      job.texts.push_back(values.front());
    } else if (!values.empty() && values.front().empty()) {
      fail("the value of -", name, " is empty");
    }
  }
  if (given.has("jobs"))
    bind_value(given, "jobs", job.threads, CLI::Range(1, 1024), "a number from 1 to 1024");
  if (given.has("max-record")) {
    bind_value(given, "max-record", job.input.max_record,
               CLI::AsSizeValue(false) & CLI::Range(int64_t{1}, int64_t{1} << 60),
               "a size such as 4096, 64K, 500M or 8G");
  }
  if (const auto eol = given.value("eol")) {
    job.eol = choose("line end", fold(*eol, Folding::kUnicode),
                     std::array<std::string_view, 2>{"lf", "crlf"}) == 0
                  ? Ending::kLf
                  : Ending::kCrLf;
  }
  job.input.encoding = given.value("encoding");
  job.to = given.value("to");
  job.backup = given.value("backup");
  if (given.value("output") != "-") job.output = given.value("output");
  if (job.input.encoding) Encoding::named(*job.input.encoding);
  if (job.to && *job.to != "same") Encoding::named(*job.to);
}

void check_dash_i(const CommandLine& line) {
  for (const Call& call : line.calls) {
    if (!call.operation->allows_dash_i || call.switches.has("only") || call.switches.has("count")) {
      fail(
          "-i edits files in place, and this chain could discard their text. Write -nocase to "
          "ignore case, or -inplace if the files are to be replaced");
    }
  }
}

void check_combinations(const CommandLine& line, const Job& job) {
  const GivenSwitches& given = line.run_switches;
  given.allow_one_of({"z", "whole"});
  given.allow_one_of({"z", "eol"});
  given.allow_one_of({"q", "output"});
  for (const std::string_view replacing : {"inplace", "i", "diff"}) {
    for (const std::string_view other : {"q", "c", "output", "s"})
      given.allow_one_of({replacing, other});
  }
  if (given.has("i")) check_dash_i(line);
  if (job.in_place && (line.files.empty() ||
                       std::find(line.files.begin(), line.files.end(), "-") != line.files.end())) {
    fail(given.has("i") ? "-i is short for -inplace, which" : "-inplace",
         " needs FILEs, not standard input", given.has("i") ? "; -nocase ignores case" : "");
  }
  if (job.backup && !job.in_place && !job.diff) fail("-backup is for -inplace; give both");
  if (job.backup && job.backup->find('/') != std::string::npos)
    fail("-backup takes a suffix such as .bak, not a path");
  if (!job.texts.empty() && !line.files.empty()) {
    fail("-s gives the records, so no FILE such as ", quote(line.files.front()),
         " can be read; quote a text that has spaces");
  }
}

}  // namespace

Job bind_run_options(const CommandLine& line) {
  const GivenSwitches& given = line.run_switches;
  Job job;
  bind_values(given, job);
  job.input.records = given.has("z")       ? Records::kNulTerminated
                      : given.has("whole") ? Records::kWhole
                                           : Records::kLines;
  job.input.raw = given.has("raw");
  job.diff = given.has("diff");
  job.in_place = !job.diff && (given.has("inplace") || given.has("i"));
  job.quiet = given.has("q");
  job.count = given.has("c");
  job.require = given.has("require");
  job.warns = !given.has("no-warn");
  check_combinations(line, job);
  job.files = line.files.empty() && job.texts.empty() ? std::vector<std::string>{"-"} : line.files;
  return job;
}

}  // namespace tstr
