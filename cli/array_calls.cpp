#include "array_calls.h"

#include <algorithm>

#include "array_text.h"
#include "util/shell_word.h"
#include "value/list.h"

namespace tstr::cli {
namespace {

constexpr Switch kList{.name = "list", .help = "print the result as one Tcl list", .excludes = "z"};
constexpr Switch kNul{"z", "", "end each item with NUL instead of a tab or newline"};
constexpr Switch kBool{"bool", "", "print 1 or 0, and exit with status 0"};

bool output_line(const ArrayRequest& request, const std::optional<std::string>& line) {
  if (line) request.output.append(*line + '\n');
  return line.has_value();
}

bool answer(const ArrayRequest& request, bool truth) {
  return request.switches.has("bool") ? output_line(request, truth ? "1" : "0") : truth;
}

ElementPrinter printer(const ArrayRequest& request) {
  return {request.switches.has("list") ? Layout::kList
          : request.switches.has("z")  ? Layout::kNulTerminated
                                       : Layout::kLines,
          request.output};
}

bool set(const ArrayRequest& request) {
  const Words words = request.operands;
  if (words.size() > 1) {
    request.array.set(paired({words.begin(), words.end()}));
  } else {
    request.array.set(words[0] == "-" ? read_elements(request.switches.has("z"))
                                      : paired(parse_list(words[0])));
  }
  return true;
}

bool get(const ArrayRequest& request) {
  ElementPrinter out = printer(request);
  request.array.for_each(
      request.operands.empty() ? "*" : request.operands[0],
      [&](std::string_view name, std::string_view value) { out.print(name, value); });
  out.finish();
  return true;
}

bool names(const ArrayRequest& request) {
  ElementPrinter out = printer(request);
  const bool has_pattern = !request.operands.empty();
  if (has_pattern && request.switches.has("exact")) {
    if (request.array.value(request.operands[0])) out.print(request.operands[0], std::nullopt);
  } else {
    std::optional<regex::Regex> regex;
    if (has_pattern && request.switches.has("regexp"))
      regex.emplace(request.operands[0], regex::Syntax{});
    request.array.for_each(has_pattern && !regex ? request.operands[0] : "*",
                           [&](std::string_view name, std::string_view /*value*/) {
                             if (!regex || regex->matches(name)) out.print(name, std::nullopt);
                           });
  }
  out.finish();
  return true;
}

bool unset(const ArrayRequest& request) {
  if (request.operands.empty()) {
    request.array.remove();
  } else {
    request.array.unset(request.operands[0]);
  }
  return true;
}

bool end_search(const ArrayRequest& request) {
  request.array.end_search(request.operands[0]);
  return true;
}

bool value(const ArrayRequest& request) {
  const std::optional<std::string> found = request.array.value(request.operands[0]);
  return output_line(request, found ? found : request.switches.value("default"));
}

bool increment(const ArrayRequest& request) {
  return output_line(
      request, request.array.increment(request.operands[0],
                                       request.operands.size() > 1 ? request.operands[1] : "1"));
}

/// Whether `text` consists of KEY, tab, VALUE lines that a Tcl list would split differently.
bool is_scrambled_as_list(std::string_view text) {
  const ParsedList list = try_parse_list(text);
  std::vector<std::string> cells;
  for (size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
    end = std::min(text.find('\n'), text.size());
    const size_t tab = text.find('\t');
    // A list may well be laid out with tabs, around elements in braces or quotes.
    if (tab == 0 || tab >= end) return false;
    const std::string_view value = text.substr(tab + 1, end - tab - 1);
    const bool is_braced = value.starts_with('{') && value.ends_with('}');
    cells.emplace_back(text.substr(0, tab));
    cells.emplace_back(is_braced ? value.substr(1, value.size() - 2) : value);
  }
  return !cells.empty() && (!list.error.empty() || list.elements != cells);
}

}  // namespace

// clang-format off
const std::vector<ArrayCall>& array_calls() {
  using Request = const ArrayRequest&;
  static const std::vector<ArrayCall> calls{
    {.usage = {.name = "set", .operands = "ARRAY KEY [VALUE...]",
               .summary = "Set one or more keys, creating the array if necessary.",
               .details = "Give each key followed by its value, as separate arguments or as one Tcl list. To read them from "
                          "standard input instead, give - and put a key, a tab and a value on each line.",
               .switches = {{"z", "", "when reading standard input, expect a NUL after each key and each value"}},
               .examples = {{"tarray set a.db cc gcc opt -O2; tarray value a.db opt", "-O2\n"},
                            {R"(printf 'x\t1\ny\t2\n' | tarray set a.db -; tarray size a.db)", "2\n"}}},
     .run = set},
    {.usage = {.name = "get", .operands = "ARRAY [PATTERN]",
               .summary = "Print each key and its value, separated by a tab. PATTERN selects keys.",
               .switches = {kList, kNul},
               .examples = {{"tarray set a.db y 2 x 'one two'; tarray get -list a.db", "x {one two} y 2\n"}}},
     .run = get},
    {.usage = {.name = "names", .operands = "ARRAY [PATTERN]",
               .summary = "Print the keys, or only those that match PATTERN, in byte order.",
               .switches = {kList, kNul, {.name = "exact", .help = "treat PATTERN as an exact key", .excludes = "glob regexp"},
                            {.name = "glob", .help = "treat PATTERN as a wildcard pattern (the default)", .excludes = "regexp"},
                            {"regexp", "", "treat PATTERN as a regular expression"}},
               .examples = {{"tarray set a.db b.c 1 a.c 2 a.h 3; tarray names a.db '*.c'", "a.c\nb.c\n"}}},
     .run = names},
    {.usage = {.name = "size", .operands = "ARRAY",
               .summary = "Print the number of elements, or 0 if the file is not an array.",
               .examples = {{"tarray set a.db 'x 1 y 2'; tarray size a.db", "2\n"}}},
     .run = [](Request r) { return output_line(r, cat(r.array.size())); }},
    {.usage = {.name = "exists", .operands = "ARRAY",
               .summary = "Exit with status 0 if the file is an array, and 1 if it is not.",
               .switches = {kBool},
               .examples = {{"tarray set a.db ''; tarray exists -bool a.db", "1\n"}}},
     .run = [](Request r) { return answer(r, r.array.exists()); }},
    {.usage = {.name = "unset", .operands = "ARRAY [PATTERN]",
               .summary = "Remove the keys that match PATTERN. Without PATTERN, remove the whole file.",
               .examples = {{"tarray set a.db x1 a x2 b y c; tarray unset a.db 'x*'; tarray names a.db", "y\n"}}},
     .run = unset},
    {.usage = {.name = "startsearch", .operands = "ARRAY",
               .summary = "Start a search that visits each key in turn, and print its ID. The ID is valid until an element is added or removed.",
               .examples = {{R"x(tarray set a.db x 1; tarray nextelement a.db "$(tarray startsearch a.db)")x", "x\n"}}},
     .run = [](Request r) { return output_line(r, r.array.start_search()); }},
    {.usage = {.name = "nextelement", .operands = "ARRAY ID",
               .summary = "Print the next key of a search. At the end, print nothing and exit with status 1.",
               .examples = {{"tarray set a.db x 1 y 2; id=$(tarray startsearch a.db)\n"
                            "while tarray nextelement a.db $id; do :; done", "x\ny\n"}}},
     .run = [](Request r) { return output_line(r, r.array.next_element(r.operands[0])); }},
    {.usage = {.name = "anymore", .operands = "ARRAY ID",
               .summary = "Exit with status 0 if a search has more keys, and 1 if it does not.",
               .switches = {kBool},
               .examples = {{R"x(tarray set a.db ''; tarray anymore -bool a.db "$(tarray startsearch a.db)")x", "0\n"}}},
     .run = [](Request r) { return answer(r, r.array.any_more(r.operands[0])); }},
    {.usage = {.name = "donesearch", .operands = "ARRAY ID",
               .summary = "End a search.",
               .examples = {{R"x(tarray set a.db x 1; tarray donesearch a.db "$(tarray startsearch a.db)" && echo done)x", "done\n"}}},
     .run = end_search},
    {.usage = {.name = "value", .operands = "ARRAY KEY",
               .summary = "Print the value of KEY, or exit with status 1 if it does not exist.",
               .switches = {{"default", "TEXT", "if the key does not exist, print TEXT and exit with status 0"}},
               .examples = {{"tarray value -default cc a.db compiler", "cc\n"}}},
     .run = value},
    {.usage = {.name = "incr", .operands = "ARRAY KEY [N]",
               .summary = "Add N (by default 1) to the value of KEY, and print the result. Both must be integers, of any size. A new key starts at 0.",
               .examples = {{"tarray incr a.db builds; tarray incr a.db builds 10", "1\n11\n"}}},
     .run = increment},
  };
  return calls;
}
// clang-format on

const ArrayCall& find_array_call(std::string_view name) {
  std::vector<std::string_view> names;
  for (const ArrayCall& call : array_calls()) names.push_back(call.usage.name);
  // Only the calls that Tcl's `array` also has may be abbreviated.
  const bool may_abbreviate =
      !std::string_view("value").starts_with(name) && !std::string_view("incr").starts_with(name);
  return array_calls()[choose("subcommand", name, names,
                              may_abbreviate ? Abbreviation::kAllowed : Abbreviation::kRefused)];
}

std::vector<Switch> switches_of(const Usage& call) {
  std::vector<Switch> all = call.switches;
  all.push_back({"no-warn", "", "turn off warnings"});
  return all;
}

std::optional<std::string> warning_for_call(const Usage& usage, const GivenSwitches& switches,
                                            Words words) {
  if (words.size() != 2) return std::nullopt;
  const std::string array = shell_word(words[0]);
  const std::string_view word = words[1];
  if (usage.name == "set" && is_scrambled_as_list(word)) {
    return cat(
        "a single argument is read as a Tcl list, which does not split these lines at their tabs; "
        "use - to read lines from standard input. Write: tarray get OTHER | tarray set ",
        array, " -");
  }
  const auto is_named_by_word = [&](const Switch& one) {
    return word == cat('-', one.name) || word == cat("--", one.name);
  };
  if (!usage.operands.ends_with("[PATTERN]") || switches.has("exact") ||
      std::none_of(usage.switches.begin(), usage.switches.end(), is_named_by_word))
    return std::nullopt;
  return cat(word,
             " is treated as the pattern, because switches must come before the array's name. "
             "Write: tarray ",
             usage.name, ' ', word, ' ', array);
}

}  // namespace tstr::cli
