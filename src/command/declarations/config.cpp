// Declares `subst`, `put` and `ensure`, which fill in templates and edit configuration files.
#include <algorithm>

#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "command/template_values.h"
#include "ops/format/escape.h"
#include "pipeline/insert/sections.h"
#include "util/message.h"

namespace tstr {
namespace {

Action make_subst(Arguments& a) {
  using Marks = ops::TemplateOptions::Marks;
  ops::TemplateOptions options{.values = read_template_values(a),
                               .marks = a.has("at")       ? Marks::kAtSigns
                                        : a.has("dollar") ? Marks::kBracesOrDollar
                                                          : Marks::kBraces,
                               .keeps = a.has("keep")};
  if (const std::optional<std::string> style = a.value("escape"))
    options.escape = ops::escape(*style);
  return [options](Layout& layout) {
    ops::TemplateOptions own = options;
    own.warnings = &layout.warnings;
    return ops::subst(own);
  };
}

/// The byte that ends each added record.
char end_of_added(const Arguments& a) { return bytes_of(a.context().input.terminator())[0]; }

std::vector<std::string> records_in(std::string_view text, const Arguments& a) {
  const char end = end_of_added(a);
  const bool drops_cr = end == '\n' && !a.context().input.raw;
  std::vector<std::string> records;
  while (!text.empty()) {
    std::string_view record = text.substr(0, text.find(end));
    const bool is_ended = record.size() < text.size();
    text.remove_prefix(record.size() + (is_ended ? 1 : 0));
    if (is_ended && drops_cr && record.ends_with('\r')) record.remove_suffix(1);
    records.emplace_back(record);
  }
  return records;
}

std::optional<Placement::Lines> lines_given(const Arguments& a, std::string_view name) {
  const std::optional<std::string> list = a.value(name);
  if (!list) return std::nullopt;
  return Placement::Lines{a.line_selection(*list), *list};
}

/// Fills in everything except the text to add.
Placement placement_of(const Arguments& a) {
  const Records records = a.context().input.records;
  if (records == Records::kWhole || records == Records::kParagraphs)
    fail(
        "this operation adds lines, so it cannot be used with -whole, -multiline or -paragraphs; "
        "run it as a separate command");
  for (const std::string_view name : {"field", "where", "unless", "if"}) {
    if (a.has(name))
      fail("this operation does not accept -", name,
           "; to choose where the text goes, use -before /EXP/ or -after /EXP/");
  }
  using Side = Placement::Side;
  const auto [name, side] = a.has("before")    ? std::pair("before", Side::kBefore)
                            : a.has("instead") ? std::pair("instead", Side::kInstead)
                                               : std::pair("after", Side::kAfter);
  Placement placement{.side = side,
                      .place = lines_given(a, name),
                      .section = a.section(),
                      .detects_crlf = !a.context().input.raw,
                      .lines = lines_given(a, "lines")};
  const auto has_range = [](const std::optional<Placement::Lines>& lines) {
    return lines && std::any_of(lines->selection.ranges.begin(), lines->selection.ranges.end(),
                                [](const auto& range) { return !range.bounds.is_single; });
  };
  if (a.has("inside") && !has_range(placement.place) && !has_range(placement.lines))
    fail("-inside needs a range of lines, such as /BEGIN/../END/");
  if (placement.place && !has_range(placement.place)) placement.place->selection.inside = false;
  return placement;
}

std::vector<std::string> lines_to_add(const Arguments& a) {
  const std::optional<std::string> file = a.value("file");
  return file ? a.records_of_file(*file, a.context().input.records) : records_in(a.text(0), a);
}

Action make_put(Arguments& a) {
  if (a.has("lines"))
    fail(
        "this operation does not accept -lines; to choose the lines, use -before, -after or "
        "-instead");
  Placement placement = placement_of(a);
  placement.text = lines_to_add(a);
  if (!a.has("file") && placement.text.empty()) placement.text.emplace_back();
  return placement;
}

std::vector<std::string> with_markers(std::vector<std::string> lines, const std::string& name) {
  if (name.empty() || name.find_first_of("\r\n") != std::string::npos)
    fail("-block takes a name for the block, such as proxy, not ", quote(name));
  const std::string begin = cat(kBeginMarker, name);
  const std::string end = cat(kEndMarker, name);
  for (const std::string& line : lines) {
    if (line == begin || line == end)
      fail("the block contains its own marker, ", quote(line),
           "; leave out the markers, because ensure adds them");
  }
  lines.insert(lines.begin(), begin);
  lines.push_back(end);
  return lines;
}

/// If the lines ended up outside the section, a second run would add them again.
void expect_to_stay_in_section(std::span<const std::string> lines) {
  SectionTracker tracker;
  if (std::ranges::all_of(lines[0], ascii::is_space) ||
      std::ranges::any_of(lines, [&](const std::string& line) { return tracker.take_line(line); }))
    fail(
        "with -section, LINE cannot be blank or contain a heading, because it would not be part of "
        "the section; leave out -section");
}

Action make_ensure(Arguments& a) {
  Placement placement = placement_of(a);
  placement.only_if_absent = true;
  placement.is_block = a.has("block");
  placement.text = placement.is_block ? with_markers(lines_to_add(a), *a.value("block"))
                                      : std::vector{a.text(0)};
  const std::string& line = placement.text.front();
  if (line.find(end_of_added(a)) != std::string::npos)
    fail("LINE has several lines; add -block NAME to keep them between two marker lines");
  if (placement.section) expect_to_stay_in_section(placement.text);
  a.note_characters(line);
  if (line.ends_with('\r')) placement.detects_crlf = false;
  if (const std::optional<std::string> exp = a.value("matching"))
    placement.matching = a.regex(*exp);
  if (placement.lines) placement.lines->selection.ends_before_match = true;
  return placement;
}

constexpr Switch place_switch(std::string_view name, std::string_view help,
                              std::string_view excludes = {}) {
  return {.name = name,
          .values = "LIST",
          .help = help,
          .excludes = excludes,
          .repeats = Repeats::kRefused};
}

}  // namespace

// clang-format off
Task config_task() {
  return {"Templates and configuration files", {
    {.usage = {.name = "subst",
               .summary = "Fill in ${NAME} and ${NAME:-default} in a template, like envsubst.",
               .details = "Values come from -pair, -env-file, -table and -array, and then from the "
                          "environment. If several switches set the same name, the last one wins. Names "
                          "consist of letters, digits and underscores. A name that has no value and no "
                          "default is an error.",
               .switches = {{.name = "pair", .values = "NAME VALUE", .help = "set the value of NAME (can be repeated)", .repeats = Repeats::kEachCounts},
                            {.name = "env-file", .values = "FILE", .help = "read values from a file of NAME=VALUE lines", .repeats = Repeats::kEachCounts},
                            {.name = "expand", .help = "fill in $NAME and ${NAME} inside the values of an -env-file, from earlier names and the environment", .needs = "env-file"},
                            {.name = "table", .values = "FILE", .help = "read values from FILE; each line has a name, a tab and a value, or FILE is a .csv file with two columns", .repeats = Repeats::kEachCounts},
                            {.name = "array", .values = "ARRAY", .help = "read values from a tarray file", .repeats = Repeats::kEachCounts},
                            {"keep", "", "leave ${NAME} unchanged if it has no value, along with any form that subst does not understand"},
                            {"dollar", "", "also fill in $NAME, without braces"},
                            {.name = "at", .help = "fill in @NAME@ instead of ${NAME}", .excludes = "dollar"},
                            {"escape", "STYLE", "escape each value as the escape operation does, for example for json, shell, html or url"}},
               .examples = {{"tstr subst -pair DIR '/r&d' -s 'root ${DIR}; listen ${NO_PORT:-80}; $host'", "root /r&d; listen 80; $host\n"},
                            {R"(tstr subst -at -escape json -pair A 'say "hi"' -s '{"a": "@A@"}')", "{\"a\": \"say \\\"hi\\\"\"}\n"}}},
     .kind = Kind::kEdit,
     .make = make_subst,
     .allows_dash_i = true},
    {.usage = {.name = "put", .operands = "TEXT",
               .summary = "Insert TEXT as a new line, by default at the end of each file.",
               .details = "This does the work of sed's a, i, c and r commands. TEXT may have several "
                          "lines.",
               .switches = {place_switch("before", "insert before each of these lines or ranges", "after instead"),
                            place_switch("after", "insert after each of these lines or ranges", "instead"),
                            place_switch("instead", "replace each of these lines or ranges; with a range such as /A/../B/, add -inside to replace only the lines between the two matches"),
                            {.name = "file", .values = "FILE", .help = "insert the contents of FILE instead of TEXT; - means standard input",
                             .repeats = Repeats::kRefused, .replaces_operand = true}},
               .examples = {{"seq 2 | tstr put '# numbers' -before 1", "# numbers\n1\n2\n"},
                            {"seq 4 | tstr put new -instead /1/../4/ -inside", "1\nnew\n4\n"}}},
     .kind = Kind::kEdit,
     .make = make_put,
     .refuses = "field where unless if lines whole multiline paragraphs",
     .allows_dash_i = true},
    {.usage = {.name = "ensure", .operands = "LINE",
               .summary = "Add LINE to each file that has no line equal to it.",
               .details = "LINE must be a single line, unless you use -block. Running the command again changes nothing. Use "
                          "-section or -lines to look at only part of the file.",
               .switches = {{.name = "matching", .values = "EXP", .help = "replace the first line that matches EXP with LINE, and remove any later matches (with a warning, unless they are comments)", .repeats = Repeats::kRefused},
                            place_switch("before", "add LINE before the first of these lines, instead of at the end", "after"),
                            place_switch("after", "add LINE after the first of these lines"),
                            {.name = "block", .values = "NAME", .help = "keep LINE, which can have several lines, between the markers # BEGIN NAME and # END NAME, and add those if they are missing",
                             .excludes = "matching lines", .repeats = Repeats::kRefused},
                            {.name = "file", .values = "FILE", .help = "with -block, use the contents of FILE instead of LINE; - means standard input",
                             .needs = "block", .repeats = Repeats::kRefused, .replaces_operand = true}},
               .examples = {{"echo '#Port 22' | tstr ensure 'Port 2222' -matching '^#?Port '", "Port 2222\n"},
                            {R"(printf '[a]\n[b]\n' | tstr ensure x=1 -section a)", "[a]\nx=1\n[b]\n"},
                            {R"(tstr ensure -e 'a\nb' -block mine -s top)", "top\n# BEGIN mine\na\nb\n# END mine\n"}}},
     .kind = Kind::kEdit,
     .make = make_ensure,
     .refuses = "field where unless if whole multiline paragraphs",
     .allows_dash_i = true},
  }};
}
// clang-format on

}  // namespace tstr
