#include "command/run_options.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>

#include "command/arguments.h"
#include "command/operation_list.h"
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

template <TableSyntax kSyntax>
void set_table_syntax(Job& job, Value /*none*/) {
  TableOptions& table = job.input.table;
  table.syntax = kSyntax;
  table.has_header = kSyntax != TableSyntax::kJson;
  if (kSyntax == TableSyntax::kTsv) table.separator = '\t';
}

void set_comment(Job& job, Value prefix) {
  if (prefix.find_first_of("\r\n") != std::string::npos)
    fail("-comment takes the start of one line, such as '#', not ", quote(prefix));
  job.input.table.comment = prefix;
}

void set_line_end(Job& job, Value name) {
  constexpr std::array<std::string_view, 3> kNames{"lf", "crlf", "none"};
  job.output.eol =
      std::array{Ending::kLf, Ending::kCrLf,
                 Ending::kNone}[choose("line ending", fold(name, Folding::kUnicode), kNames)];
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
  if (mark != "." && mark != ",") fail("-decimal takes a period or a comma, not ", quote(mark));
  if (mark == "," && job.input.table.syntax == TableSyntax::kJson)
    fail("-decimal , cannot be used with -json, whose numbers always have a decimal point");
  job.input.table.decimal_mark = mark[0];
}

void set_recursive(Job& job, Value /*none*/) {
  if (!job.files.walk) job.files.walk.emplace();
}

void add_glob(Job& job, Value glob) {
  if (!PathPatterns().add(glob))
    fail("-glob ", quote(glob),
         " is not a valid pattern; close each [ with ], or write \\[ for a literal bracket");
  job.files.walk->globs.push_back(glob);
}

void set_color_mode(Job& job, Value when) {
  constexpr std::array<std::string_view, 3> kNames{"auto", "always", "never"};
  job.output.display.color_mode = static_cast<ColorMode>(choose("-color value", when, kNames));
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

/// Someone who typed -i may have meant grep's -i, but not every operation can ignore case.
bool can_ignore_case(const CommandLine& line) {
  return std::any_of(line.calls.begin(), line.calls.end(), [](const Call& call) {
    const std::vector<Switch>& known = call.operation->usage.switches;
    return std::ranges::find(known, "nocase", &Switch::name) != known.end();
  });
}

/// Checks a -recursive run. An edit prints a diff, unless a switch says what to do with the result.
void set_up_walk(const CommandLine& line, Job& job) {
  const GivenSwitches& given = line.run_switches;
  if (line.files.empty()) {
    fail(
        given.has("r") ? "-r is short for -recursive, which" : "-recursive",
        " needs a file or directory; add . for the current directory",
        !given.has("r") ? ""
        : line.calls.back().operation->usage.name == "sort"
            ? ". To sort in descending order, use -reverse"
            : ". If you meant sed's -r, leave it out, because patterns always use extended syntax");
  }
  if (job.is_in_place() && !given.has("recursive") &&
      std::any_of(line.files.begin(), line.files.end(), is_directory))
    fail(
        "no file was changed, because -r is short for -recursive and would edit a whole "
        "directory; if that is what you want, write -recursive in full");
  if (job.edits_files() || given.has("output") || job.output.lists_files || job.prints_count() ||
      job.is_quiet() || job.output.bare || !allows_dash_i(line))
    return;
  if (job.input.decompress)
    fail(
        "a recursive edit prints a diff, which is not possible with -decompress; add -output - to "
        "print the edited text instead");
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
         " needs a file name and cannot work on standard input",
         given.has("i") && can_ignore_case(line) ? "; to ignore case, use -nocase" : "");
  }
  if (!job.texts.empty() && !line.files.empty()) {
    fail("-s cannot be used with a file name such as ", quote(line.files.front()),
         "; if the text contains spaces, put it in quotes");
  }
}

}  // namespace

// clang-format off
const std::vector<SwitchGroup>& run_switches() {
  constexpr std::string_view kNotInPlace = "q c output s H n decompress";
  static const std::vector<SwitchGroup> groups{
    {"Switches for input and output", {
      {.name = "s", .values = "TEXT", .help = "use TEXT as a line of input, instead of reading files (can be repeated)",
       .repeats = Repeats::kEachCounts, .apply = [](Job& job, Value text) { job.texts.push_back(text); }},
      {.name = "z", .help = "read and write records that end in NUL instead of lines",
       .excludes = "whole eol", .apply = set_records<Records::kNulTerminated>},
      {.name = "whole", .help = "read each file as a single record, in every step of the chain", .apply = set_records<Records::kWhole>},
      {.name = "multiline", .help = "like -whole, but ^ and $ match on each line, and a dot does not match a newline; this is the usual way to match across lines",
       .excludes = "z", .apply = set_records<Records::kWhole>},
      {.name = "paragraphs", .help = "read each paragraph as a record; paragraphs are separated by empty lines",
       .excludes = "z whole multiline", .apply = set_records<Records::kParagraphs>},
      {.name = "marks", .help = "treat combining marks as part of words, as languages such as Hindi need"},
      {.name = "eol", .values = "EOL", .help = "end each output line with lf or crlf; -eol none adds no line ending", .apply = set_line_end},
      {.name = "encoding", .values = "NAME", .help = "read input in this encoding, unless it has a byte-order mark",
       .apply = set_encoding},
      {.name = "to", .values = "NAME", .help = "write output in this encoding; -to same keeps the encoding of the input",
       .apply = set_target_encoding},
      {.name = "decompress", .help = "decompress any input that is compressed with gzip, zstd, xz or bzip2",
       .apply = turn_on<&Job::input, &InputOptions::decompress>},
      {.name = "raw", .help = "treat byte-order marks and carriage returns as ordinary text, and do not warn about invalid UTF-8",
       .apply = turn_on<&Job::input, &InputOptions::raw>}}},
    {"Switches for tables", {
      {.name = "csv", .help = "read and write CSV, with quoted cells and a header row; the separator is detected",
       .excludes = "z whole multiline paragraphs",
       .apply = set_table_syntax<TableSyntax::kCsv>},
      {.name = "tsv", .help = "like -csv, but cells are separated by tabs, and quotes are ordinary characters",
       .excludes = "z whole multiline paragraphs csv", .apply = set_table_syntax<TableSyntax::kTsv>},
      {.name = "json", .help = "read JSON Lines, a JSON document or an array of objects, and name fields by key or by a path such as user.name",
       .excludes = "z whole multiline paragraphs csv tsv header", .apply = set_table_syntax<TableSyntax::kJson>},
      {.name = "skip-invalid", .help = "with -json, read one object from each line, and skip and count all other lines; an edit in place keeps them",
       .needs = "json", .apply = [](Job& job, Value /*none*/) { job.input.table.skips_invalid = true; }},
      {.name = "header", .help = "treat the first line of each file as the names of its fields",
       .excludes = "whole multiline paragraphs no-header",
       .apply = [](Job& job, Value /*none*/) { job.input.table.has_header = true; }},
      {.name = "no-header", .help = "with -csv or -tsv, treat the first row as data", .needs = "csv tsv",
       .apply = [](Job& job, Value /*none*/) { job.input.table.has_header = false; }},
      {.name = "skip", .values = "N", .help = "start the table after the first N lines; an edit in place keeps those lines",
       .excludes = "whole multiline paragraphs",
       .apply = [](Job& job, Value count) { job.input.table.skip = Arguments::number(count, 0); }},
      {.name = "comment", .values = "PREFIX", .help = "in a table, do not treat lines that start with PREFIX as rows; an edit keeps them in place",
       .needs = "csv tsv json header", .apply = set_comment},
      {.name = "decimal", .values = "MARK", .help = "read and write numbers with this decimal separator (a period or a comma), and accept thousands separators, as in 1.234,50",
       .apply = set_decimal_mark},
      {.name = "units", .help = "also read numbers with a percent sign, a currency sign or a size, such as 95%, $4.10 and 1.5G; results are plain numbers",
       .apply = [](Job& job, Value /*none*/) { job.input.table.reads_units = true; }},
      {.name = "bare", .help = "print no header, and print cells without their CSV quotes; with -json, print the values of new rows, separated by tabs",
       .excludes = "inplace i diff confirm", .needs = "csv tsv json header", .apply = turn_on<&Job::output, &OutputOptions::bare>},
      {.name = "formulas", .help = "allow new cells that start with =, +, - or @; by default they get a leading ' so that spreadsheets do not run them",
       .apply = turn_on<&Job::output, &OutputOptions::allows_formulas>}}},
    {"Switches for editing files", {
      {.name = "inplace", .help = "replace each FILE with the result, atomically",
       .excludes = kNotInPlace, .is_refused_by_library = true, .apply = set_mode<Mode::kInPlace>},
      {.name = "i", .help = "short for -inplace, but as a safeguard it works only with regsub, map, append, prepend, insert, subst, put, ensure and the operations for case and whitespace",
       .excludes = kNotInPlace, .is_refused_by_library = true, .apply = set_mode<Mode::kInPlace>},
      {.name = "confirm", .help = "edit in place, and ask before making each change",
       .excludes = "q c output s H n decompress diff check summary", .is_refused_by_library = true,
       .apply = set_mode<Mode::kConfirm>},
      {.name = "backup", .values = "SUFFIX", .help = "when editing in place, save each original with SUFFIX added to its name",
       .needs = "inplace i diff confirm check", .apply = set_backup},
      {.name = "rewrite", .help = "write into the original file, instead of renaming a new file over it; this is not atomic, but works for hard links and bind mounts",
       .needs = "inplace i output diff confirm check",
       .apply = [](Job& job, Value /*none*/) { job.destination.replace_method = ReplaceMethod::kByRewriting; }},
      {.name = "diff", .help = "print the changes as a unified diff, without making them",
       .excludes = "q c output s H n decompress l", .is_refused_by_library = true,
       .apply = set_mode<Mode::kDiff>},
      {.name = "check", .help = "list the files that would change, without changing them, and exit with status 1 if there are any",
       .excludes = "require c s H n decompress", .is_refused_by_library = true,
       .apply = set_check},
      {.name = "output", .values = "FILE", .help = "write the result to FILE, atomically, and only if there is no error",
       .is_refused_by_library = true, .apply = set_output}}},
    {"Switches for directories", {
      {.name = "recursive", .help = "also process the files in directories; regsub, map and similar edits print a diff unless you add -i",
       .excludes = "s", .is_refused_by_library = true, .apply = set_recursive},
      {.name = "r", .help = "short for -recursive, but you cannot use it with -i or -inplace on a directory",
       .excludes = "s", .is_refused_by_library = true, .apply = set_recursive},
      {.name = "glob", .values = "GLOB", .help = "include only files that match GLOB, or exclude them with !GLOB (can be repeated)",
       .needs = "recursive r", .repeats = Repeats::kEachCounts, .apply = add_glob},
      {.name = "hidden", .help = "include hidden files and directories, except .git",
       .needs = "recursive r", .apply = [](Job& job, Value /*none*/) { job.files.walk->takes_hidden = true; }},
      {.name = "no-ignore", .help = "include files that .gitignore or .ignore would exclude",
       .needs = "recursive r", .apply = [](Job& job, Value /*none*/) { job.files.walk->takes_ignored = true; }}}},
    {"Switches for file names and line numbers", {
      {.name = "H", .help = "print the file name before each line", .is_refused_by_library = true,
       .apply = [](Job& job, Value /*none*/) { job.output.display.names = true; }},
      {.name = "n", .help = "print the line number before each line",
       .apply = [](Job& job, Value /*none*/) { job.output.display.numbers = true; }},
      {.name = "l", .help = "print only the names of the files that match, or that an edit changes",
       .excludes = "c s output", .is_refused_by_library = true, .apply = set_listing},
      {.name = "null", .help = "with -l or -check, end each file name with NUL, for xargs -0",
       .needs = "l check", .apply = [](Job& job, Value /*none*/) { job.output.display.null_after_names = true; }},
      {.name = "color", .values = "WHEN", .help = "when to color matches, diffs, file names and line numbers: auto, always or never",
       .is_refused_by_library = true, .apply = set_color_mode}}},
    {"General switches", {
      {.name = "q", .help = "print nothing, and stop as soon as the exit status is known",
       .excludes = "output", .apply = set_content<OutputOptions::Content::kNothing>},
      {.name = "c", .help = "print only the number of lines (or records) in the result", .apply = set_content<OutputOptions::Content::kCount>},
      {.name = "require", .help = "exit with status 1 if nothing was replaced or changed",
       .apply = turn_on<&Job::status, &StatusOptions::requires_change>},
      {.name = "ok", .help = "exit with status 0 instead of 1, so that make or set -e does not stop when nothing matches", .apply = turn_on<&Job::status, &StatusOptions::is_always_ok>},
      {.name = "summary", .help = "report how many replacements were made, and in how many files",
       .is_refused_by_library = true, .apply = turn_on<&Job::status, &StatusOptions::summary>},
      {.name = "no-warn", .help = "turn off warnings and hints; an edit in place then goes ahead, and saves no FILE.orig", .apply = [](Job& job, Value /*none*/) { job.status.warns = false; }},
      {.name = "jobs", .values = "N", .help = "use N threads, from 1 to 1024; the default is up to 8, depending on the work and the processors", .apply = set_threads},
      {.name = "max-record", .values = "SIZE", .help = "set the size limit for one line or record, such as 64K or 500M; the default is 1G",
       .apply = set_max_record},
      {.name = "progress", .help = "show progress on standard error"},
      {.name = "help", .help = "print the help for the operation", .is_refused_by_library = true},
      {.name = "h", .help = "like -help; without an operation, print a one-screen summary", .is_refused_by_library = true},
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
    if (std::ranges::count(switches_refused_by(*line.calls.back().operation), "inplace") > 0)
      fail(
          "-i edits files in place, which this command cannot do; to write the result to another "
          "file, use -output FILE");
    fail("-i edits files in place, and as a safeguard it is not accepted with this command. ",
         can_ignore_case(line) ? "To ignore case, use -nocase; if" : "If",
         " you do want to overwrite the files, use -inplace");
  }
  // Each number's unit is compared with that of the first in its column.
  if (job.input.table.reads_units) job.threads = 1;
  if (job.files.walk) set_up_walk(line, job);
  if (job.replaces_inputs() && job.input.table.is_delimited() && job.output.eol == Ending::kNone)
    fail(
        "-eol none would join all the rows of the table; to save the result in another file, use "
        "-output FILE");
  check_files(line, job);
  job.files.named =
      line.files.empty() && job.texts.empty() ? std::vector<std::string>{"-"} : line.files;
  return job;
}

}  // namespace tstr
