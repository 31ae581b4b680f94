// The catalog: tables that are read in the wrong way, and the switches of sort.
#include "advice/rule.h"
#include "table/csv.h"
#include "table/table_start.h"

namespace tstr::advice {
namespace {

/// What -csv makes of the sample.
std::optional<TableStart> start_as_csv(std::string_view sample, InputOptions options) {
  options.table.csv = options.table.has_header = true;
  try {
    return find_table_start(sample, true, options.table, options.terminator(),
                            holds(sample, "\n") ? Return::kPartOfCrLf : Return::kEndsLine);
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool names_a_column(const CommandLine& line) {
  CommandLine headless = line;
  std::erase_if(headless.run_switches.all(),
                [](const GivenSwitch& one) { return one.name == "header"; });
  headless.run_switches.add({"no-header", {}});
  return plan_trial(headless) == nullptr;
}

/// Whether a LIST or EXPR has a number such as 2024 that is in the header, and so is meant as a
/// name.
bool has_number_from_header(const CommandLine& line, const TableStart& start) {
  const std::vector<std::string> names =
      csv::texts_of(start.shape.header.value_or(""), start.shape.written);
  std::vector<std::string> words = words_for(line);
  words.resize(words.size() - line.files.size());
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    return name.size() >= 3 && std::all_of(name.begin(), name.end(), ascii::is_digit) &&
           std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return holds(word, name); });
  });
}

/// -csv on 1,2 / 3,4
Noticed data_as_header(const Scene& scene) {
  if (scene.step() > 0 || !scene.has("csv") || scene.has("no-header") || scene.has("header"))
    return std::nullopt;
  const std::optional<std::string_view> sample = scene.sample();
  const std::optional<TableStart> start =
      sample ? start_as_csv(*sample, scene.options()) : std::nullopt;
  if (!start || !start->has_header_like_data || names_a_column(scene.line()) ||
      has_number_from_header(scene.line(), *start))
    return std::nullopt;
  return Finding(
      "the first row is taken for the header, but has numbers above numbers; -header says that it "
      "is one",
      scene.respell().add("no-header"));
}

/// Whether a cell is in quotes that hold the separator or a line end, and all quotes are CSV's.
bool has_quoted_separator(std::string_view rows, char separator) {
  bool is_found = false;
  for (csv::RowEnds ends{}; !rows.empty(); rows.remove_prefix(ends.line_end)) {
    ends = csv::first_row(rows, {separator});
    const std::string_view row = rows.substr(0, ends.is_in_quotes ? 0 : ends.text);
    for (size_t at = 0; at < row.size();) {
      const std::string_view cell = csv::cell_at(row, at, separator);
      if (cell.starts_with('"') && !csv::is_quoted(cell)) return false;
      is_found |= cell.find_first_of(std::string{separator, '\n'}) != std::string_view::npos;
      at += cell.size() + 1;
    }
  }
  return is_found;
}

/// -field 3 -sep , on "Doe, J",7,10
Noticed quoted_separator(const Scene& scene) {
  const std::string& separator = scene.facts().separator.text;
  if (separator.size() != 1 || !holds(",;\t|", separator) || scene.has("csv") ||
      !scene.sees_input() || scene.options().records != Records::kLines ||
      !(scene.is("field format calc if align") || scene.has("field") || scene.has("by") ||
        scene.has("if")))
    return std::nullopt;
  const std::optional<std::string_view> sample = scene.sample();
  if (!sample || !holds(*sample, "\"") || !has_quoted_separator(*sample, separator[0]))
    return std::nullopt;
  // The first row stays what the command takes it for.
  Respelling mend = scene.respell().add("csv");
  if (!scene.has("header")) mend.add("no-header");
  if (scene.trial(scene.line()) && !scene.matters(mend)) return std::nullopt;
  return Finding("-sep also divides a cell that is in quotes", mend);
}

/// number gt 1 on 1,50
Noticed other_decimal_mark(const Scene& scene) {
  const bool compares =
      scene.is("number if") || scene.has("if") || (scene.is("sort") && scene.has("numeric"));
  if (!compares || scene.has("csv") || scene.has("decimal") || !scene.sees_input())
    return std::nullopt;
  const std::optional<std::string_view> sample = scene.sample();
  if (!sample || scene.facts().separator.text == ",") return std::nullopt;
  bool has_comma_in_number = false;
  for (size_t at = 0;
       (at = sample->find(',', at + 1)) < sample->size() - 1 && !has_comma_in_number;)
    has_comma_in_number = ascii::is_digit((*sample)[at - 1]) && ascii::is_digit((*sample)[at + 1]);
  if (!has_comma_in_number) return std::nullopt;
  const Respelling grouped = scene.respell().add("decimal", {"."});
  if (scene.matters(grouped))
    return Finding("a number with grouped digits is taken for text", grouped);
  const Respelling comma = scene.respell().add("decimal", {","});
  if (scene.trial(grouped.line()) || !scene.matters(comma)) return std::nullopt;
  return Finding("a number with a decimal comma is taken for text", comma);
}

/// sort -numeric on 10 a
Noticed number_before_text(const Scene& scene) {
  if (!scene.is("sort") || !scene.has("numeric") || scene.has("field")) return std::nullopt;
  const std::optional<std::string_view> sample = scene.sample();
  if (!sample || (scene.sees_input() && !scene.has("csv") &&
                  looks_numeric(sample->substr(0, sample->find('\n')))))
    return std::nullopt;
  const Respelling mend = scene.respell().add("field", {"1"});
  if (!scene.matters(mend)) return std::nullopt;
  return Finding("the whole record is the key, and one that only starts with a number is none",
                 mend);
}

/// sort -n, sort -r
Noticed letters_of_sort(const Scene& scene) {
  if (!scene.is("sort")) return std::nullopt;
  if (scene.has("n") && !scene.has("numeric")) {
    Respelling mend = scene.respell().drop("n").add("numeric");
    return Finding("-n numbers lines here", scene.has("field") ? mend : mend.add("field", {"1"}));
  }
  if (scene.has("r") && !scene.has("reverse") && scene.line().calls.size() == 1)
    return Finding("-r is -recursive here", scene.respell().drop("r").add("reverse"));
  return std::nullopt;
}

}  // namespace

std::span<const Rule> table_rules() {
  static constexpr std::array kRules{
      Rule{Level::kDoubt, data_as_header},     Rule{Level::kDoubt, quoted_separator},
      Rule{Level::kDoubt, other_decimal_mark}, Rule{Level::kDoubt, number_before_text},
      Rule{Level::kDoubt, letters_of_sort},
  };
  return kRules;
}

}  // namespace tstr::advice
