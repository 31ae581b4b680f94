#include "command/run_options.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>

#include "command/arguments.h"
#include "unicode/letter_case.h"

namespace tstr {
namespace {

/// CLI11 converts and validates the values. A parser is built only for a switch that was given,
/// since building one for all of them would take longer than most runs.
template <typename Value>
void bind_value(const std::string& name, const std::string& word, Value& target,
                const CLI::Validator& validator, std::string_view expected) {
  CLI::App app;
  app.add_option("--" + name, target)->transform(validator);
  try {
    app.parse(std::vector{cat("--", name, '=', word)});
  } catch (const CLI::Error&) {
    fail('-', name, " takes ", expected, ", not ", quote(word));
  }
}

using Value = const std::string&;

/// Sets job.kGroup.kFlag to true.
template <auto kGroup, auto kFlag>
void turn_on(Job& job, Value /*none*/) {
  job.*kGroup.*kFlag = true;
}

template <Mode kMode>
void set_mode(Job& job, Value /*none*/) {
  job.mode = kMode;
}

void set_check(Job& job, Value /*none*/) {
  job.status.requires_up_to_date = true;
  if (job.mode != Mode::kDiff) job.mode = Mode::kCheck;
}

void set_output(Job& job, Value path) {
  if (path == "-") return;
  job.destination.path = path;
  if (job.mode == Mode::kCheck) job.mode = Mode::kCheckOutput;
}

void set_listing(Job& job, Value /*none*/) {
  job.output.lists_files = true;
  if (job.mode == Mode::kStream) job.mode = Mode::kList;
}

template <OutputOptions::Content kContent>
void set_content(Job& job, Value /*none*/) {
  job.output.content = std::max(job.output.content, kContent);
}

template <Records kRecords>
void set_records(Job& job, Value /*none*/) {
  job.input.records = kRecords;
}

void set_line_end(Job& job, Value name) {
  constexpr std::array<std::string_view, 3> kNames{"lf", "crlf", "none"};
  job.output.eol =
      std::array{Ending::kLf, Ending::kCrLf,
                 Ending::kNone}[choose("line end", fold(name, Folding::kUnicode), kNames)];
}

void set_encoding(Job& job, Value name) {
  Encoding::named(name);
  job.input.encoding = name;
}

void set_target_encoding(Job& job, Value name) {
  if (name != "same") Encoding::named(name);
  job.output.encoding = name;
}

void set_backup(Job& job, Value suffix) {
  if (suffix.find('/') != std::string::npos)
    fail("-backup takes a suffix such as .bak, not a path");
  job.destination.backup_suffix = suffix;
}

void set_threads(Job& job, Value count) {
  bind_value("jobs", count, job.threads, CLI::Range(1, 1024), "a number from 1 to 1024");
}

void set_max_record(Job& job, Value size) {
  bind_value("max-record", size, job.input.max_record,
             CLI::AsSizeValue(false) & CLI::Range(int64_t{1}, int64_t{1} << 60),
             "a size such as 4096, 64K, 500M or 8G");
}

void set_decimal_mark(Job& job, Value mark) {
  if (mark != "." && mark != ",") fail("-decimal takes . or , and not ", quote(mark));
  job.input.table.decimal_mark = mark[0];
}

void set_recursive(Job& job, Value /*none*/) {
  if (!job.files.walk) job.files.walk.emplace();
}

void add_glob(Job& job, Value glob) {
  if (!PathPatterns().add(glob))
    fail("-glob ", quote(glob), " can match nothing; close each [, and write \\[ for a plain one");
  job.files.walk->globs.push_back(glob);
}

void set_color_mode(Job& job, Value when) {
  constexpr std::array<std::string_view, 3> kNames{"auto", "always", "never"};
  job.output.display.color_mode = static_cast<ColorMode>(choose("time for colour", when, kNames));
}

void apply(const Switch& one, const GivenSwitches& given, Job& job) {
  const std::string* last = nullptr;
  for (const auto& [name, values] : given.all()) {
    if (name != one.name) continue;
    static const std::string kNone;
    last = values.empty() ? &kNone : &values.front();
    if (!values.empty() && last->empty() && one.values != "TEXT")
      fail("the value of -", name, " is empty");
    if (one.repeats == Repeats::kEachCounts) one.apply(job, *std::exchange(last, nullptr));
  }
  if (last != nullptr && one.apply != nullptr) one.apply(job, *last);
}

bool allows_dash_i(const CommandLine& line) {
  return std::all_of(line.calls.begin(), line.calls.end(), [](const Call& call) {
    const auto has = [&](std::string_view name) { return call.switches.has(name); };
    return call.operation->allows_dash_i && !has("only") && !has("count") && !has("fixed");
  });
}

/// Checks a -recursive run. An edit prints a diff, unless a switch says what to do with the result.
void set_up_walk(const CommandLine& line, Job& job) {
  const GivenSwitches& given = line.run_switches;
  if (line.files.empty()) {
    fail(given.has("r") ? "-r is short for -recursive, which" : "-recursive",
         " needs a FILE; write . for this folder",
         !given.has("r") ? ""
         : line.calls.back().operation->usage.name == "sort"
             ? ". For sort's -r, write -reverse"
             : ". For sed's -r, leave it out: patterns are extended already");
  }
  if (job.is_in_place() && !given.has("recursive") &&
      std::any_of(line.files.begin(), line.files.end(), is_directory))
    fail(
        "-r is short for -recursive here, and no file was changed; to edit all that is in a "
        "folder, write -recursive");
  if (job.edits_files() || given.has("output") || job.output.lists_files || job.prints_count() ||
      job.is_quiet() || job.output.bare || !allows_dash_i(line))
    return;
  if (job.input.decompress)
    fail(
        "an edit of a tree is shown as a diff, which -decompress cannot give; -output - prints the "
        "edited text");
  job.mode = Mode::kDiff;
}

void check_files(const CommandLine& line, const Job& job) {
  const GivenSwitches& given = line.run_switches;
  if ((job.is_in_place() || job.mode == Mode::kCheck) &&
      (line.files.empty() ||
       std::find(line.files.begin(), line.files.end(), "-") != line.files.end())) {
    fail(given.has("i")               ? "-i is short for -inplace, which"
         : job.mode == Mode::kCheck   ? "-check"
         : job.mode == Mode::kConfirm ? "-confirm"
                                      : "-inplace",
         " needs FILEs, not standard input", given.has("i") ? "; -nocase ignores case" : "");
  }
  if (!job.texts.empty() && !line.files.empty()) {
    fail("-s gives the records, so no FILE such as ", quote(line.files.front()),
         " can be read; quote a text that has spaces");
  }
}

}  // namespace

// clang-format off
const std::vector<SwitchGroup>& run_switches() {
  constexpr std::string_view kNotInPlace = "q c output s H n decompress";
  static const std::vector<SwitchGroup> groups{
    {"Records", {
      {.name = "s", .values = "TEXT", .help = "TEXT is a record, and no input is read; repeatable",
       .repeats = Repeats::kEachCounts, .apply = [](Job& job, Value text) { job.texts.push_back(text); }},
      {.name = "z", .help = "records end in NUL, in and out",
       .excludes = "whole eol", .apply = set_records<Records::kNulTerminated>},
      {.name = "whole", .help = "each input is one record", .apply = set_records<Records::kWhole>},
      {.name = "multiline", .help = "-whole, but . ^ and $ keep to lines, and a newline is LF or CRLF",
       .excludes = "z", .apply = set_records<Records::kWhole>},
      {.name = "paragraphs", .help = "records are the runs of lines between empty lines",
       .excludes = "z whole multiline", .apply = set_records<Records::kParagraphs>},
      {.name = "marks", .help = "combining marks are word characters"},
      {.name = "eol", .values = "EOL", .help = "write lf or crlf as the line end, or none after records", .apply = set_line_end},
      {.name = "encoding", .values = "NAME", .help = "the encoding of input that has no byte-order mark",
       .apply = set_encoding},
      {.name = "to", .values = "NAME", .help = "the encoding to write, or same for that of the input",
       .apply = set_target_encoding},
      {.name = "decompress", .help = "read gzip, zstd, xz and bzip2 inputs decompressed, and the others as they are",
       .apply = turn_on<&Job::input, &InputOptions::decompress>},
      {.name = "raw", .help = "byte-order marks and CRs are data, and bad UTF-8 draws no warning",
       .apply = turn_on<&Job::input, &InputOptions::raw>}}},
    {"Tables", {
      {.name = "csv", .help = "records are rows of CSV, with quoted cells and a header",
       .excludes = "z whole multiline paragraphs",
       .apply = [](Job& job, Value /*none*/) { job.input.table.csv = job.input.table.has_header = true; }},
      {.name = "header", .help = "the first record of each input names its fields",
       .excludes = "whole multiline paragraphs no-header",
       .apply = [](Job& job, Value /*none*/) { job.input.table.has_header = true; }},
      {.name = "no-header", .help = "with -csv, the first row is data", .needs = "csv",
       .apply = [](Job& job, Value /*none*/) { job.input.table.has_header = false; }},
      {.name = "skip", .values = "N", .help = "the first N lines are no part of the table",
       .excludes = "whole multiline paragraphs",
       .apply = [](Job& job, Value count) { job.input.table.skip = Arguments::number(count, 0); }},
      {.name = "decimal", .values = "MARK", .help = "the decimal mark of numbers, . or ,; their digits may be grouped",
       .apply = set_decimal_mark},
      {.name = "bare", .help = "write no header, and cells without their quoting",
       .excludes = "inplace i diff confirm", .needs = "csv header", .apply = turn_on<&Job::output, &OutputOptions::bare>},
      {.name = "formulas", .help = "put no ' before a new cell that starts with =, +, - or @",
       .needs = "csv", .apply = turn_on<&Job::output, &OutputOptions::allows_formulas>}}},
    {"Files", {
      {.name = "inplace", .help = "replace each FILE by its result, atomically",
       .excludes = kNotInPlace, .is_refused_by_library = true, .apply = set_mode<Mode::kInPlace>},
      {.name = "i", .help = "-inplace, for steps that keep the text, such as regsub, map, trim and put",
       .excludes = kNotInPlace, .is_refused_by_library = true, .apply = set_mode<Mode::kInPlace>},
      {.name = "confirm", .help = "in place, asking on the terminal for each change",
       .excludes = "q c output s H n decompress diff check summary", .is_refused_by_library = true,
       .apply = set_mode<Mode::kConfirm>},
      {.name = "backup", .values = "SUFFIX", .help = "with -inplace, keep each original under its name and SUFFIX",
       .needs = "inplace i diff confirm check", .apply = set_backup},
      {.name = "rewrite", .help = "write through the file, not atomically: for hard links and bind mounts",
       .needs = "inplace i output diff confirm check",
       .apply = [](Job& job, Value /*none*/) { job.destination.replace_method = ReplaceMethod::kByRewriting; }},
      {.name = "diff", .help = "change nothing, and print a unified diff",
       .excludes = "q c output s H n decompress l", .is_refused_by_library = true,
       .apply = set_mode<Mode::kDiff>},
      {.name = "check", .help = "change nothing; name the files that would change, and exit 1 if any",
       .excludes = "require c s H n decompress", .is_refused_by_library = true,
       .apply = set_check},
      {.name = "output", .values = "FILE", .help = "write to FILE, atomically, if the run has no error",
       .is_refused_by_library = true, .apply = set_output}}},
    {"Trees", {
      {.name = "recursive", .help = "a FILE may be a folder; an edit then prints its diff",
       .excludes = "s", .is_refused_by_library = true, .apply = set_recursive},
      {.name = "r", .help = "short for -recursive, but a folder is edited in place only by the long form",
       .excludes = "s", .is_refused_by_library = true, .apply = set_recursive},
      {.name = "glob", .values = "GLOB", .help = "only the files found that match; !GLOB leaves out; repeatable",
       .needs = "recursive r", .repeats = Repeats::kEachCounts, .apply = add_glob},
      {.name = "hidden", .help = "also hidden files and folders, but never .git",
       .needs = "recursive r", .apply = [](Job& job, Value /*none*/) { job.files.walk->takes_hidden = true; }},
      {.name = "no-ignore", .help = "also what .gitignore and .ignore files leave out",
       .needs = "recursive r", .apply = [](Job& job, Value /*none*/) { job.files.walk->takes_ignored = true; }}}},
    {"Showing places", {
      {.name = "H", .help = "put FILE: before each record", .is_refused_by_library = true,
       .apply = [](Job& job, Value /*none*/) { job.output.display.names = true; }},
      {.name = "n", .help = "put LINE: before each record",
       .apply = [](Job& job, Value /*none*/) { job.output.display.numbers = true; }},
      {.name = "l", .help = "only name each input in which a record passed or an edit changed something",
       .excludes = "c s output", .is_refused_by_library = true, .apply = set_listing},
      {.name = "null", .help = "end each name of -l or -check with NUL, for xargs -0",
       .needs = "l check", .apply = [](Job& job, Value /*none*/) { job.output.display.null_after_names = true; }},
      {.name = "color", .values = "WHEN", .help = "auto, always or never: colour names, numbers, matches and diffs",
       .is_refused_by_library = true, .apply = set_color_mode}}},
    {"The run", {
      {.name = "q", .help = "no output; stop as soon as the exit status is known",
       .excludes = "output", .apply = set_content<OutputOptions::Content::kNothing>},
      {.name = "c", .help = "print only the number of records that come out", .apply = set_content<OutputOptions::Content::kCount>},
      {.name = "require", .help = "exit 1 if no edit changed or substituted anything",
       .apply = turn_on<&Job::status, &StatusOptions::requires_change>},
      {.name = "ok", .help = "exit 0 where the status would be 1, for set -e and make", .apply = turn_on<&Job::status, &StatusOptions::is_always_ok>},
      {.name = "summary", .help = "say how many substitutions were made, in how many files",
       .is_refused_by_library = true, .apply = turn_on<&Job::status, &StatusOptions::summary>},
      {.name = "no-warn", .help = "no warnings or hints, and no .orig copy", .apply = [](Job& job, Value /*none*/) { job.status.warns = false; }},
      {.name = "jobs", .values = "N", .help = "use N threads; by default as many as help, up to 8", .apply = set_threads},
      {.name = "max-record", .values = "SIZE", .help = "the largest record to hold or produce, such as 64K or 500M; by default 1G",
       .apply = set_max_record},
      {.name = "progress", .help = "show progress on standard error"},
      {.name = "help", .help = "describe the operation", .is_refused_by_library = true},
      {.name = "h", .help = "the same as -help; with no operation, one screen", .is_refused_by_library = true},
      {.name = "version", .help = "print the version", .is_refused_by_library = true}}},
  };
  return groups;
}
// clang-format on

bool is_run_switch(std::string_view name) {
  return std::any_of(run_switches().begin(), run_switches().end(), [&](const SwitchGroup& group) {
    return std::any_of(group.switches.begin(), group.switches.end(),
                       [&](const Switch& one) { return one.name == name; });
  });
}

MatchOptions match_options(const CommandLine& line) {
  return {line.run_switches.has("multiline"),
          line.run_switches.has("marks") ? CharClass::kWordOrMark : CharClass::kWord};
}

Job bind_run_options(const CommandLine& line) {
  Job job;
  line.run_switches.check();
  for (const SwitchGroup& group : run_switches()) {
    for (const Switch& one : group.switches) apply(one, line.run_switches, job);
  }
  if (line.run_switches.has("i") && !allows_dash_i(line)) {
    fail(
        "-i edits files in place, and this chain could discard their text. Write -nocase to "
        "ignore case, or -inplace if the files are to be replaced");
  }
  if (job.files.walk) set_up_walk(line, job);
  if (job.replaces_inputs() && job.input.table.csv && job.output.eol == Ending::kNone)
    fail(
        "-eol none would join all the rows of the table; to save the result in another file, use "
        "-output FILE");
  check_files(line, job);
  job.files.named =
      line.files.empty() && job.texts.empty() ? std::vector<std::string>{"-"} : line.files;
  return job;
}

}  // namespace tstr
