// Rules for operations that are used as a command or keyword of the same name would be elsewhere.
#include <array>
#include <filesystem>

#include "advice/rule.h"
#include "io/reader.h"
#include "value/number.h"

namespace tstr::advice {
namespace {

std::vector<std::string> column_names_in(const std::string& path, const InputOptions& options) {
  try {
    Listener silent;
    FileSource source(path, silent);
    Reader reader(source, options, false);
    const TableStart* const start = reader.start_table();
    if (start == nullptr || !start->format.header || !start->format.csv) return {};
    return csv::texts_of(*start->format.header, *start->format.csv);
  } catch (const Error&) {
    return {};
  }
}

/// The first column name that both files have, if it can be written in a LIST as it is.
std::optional<std::string> shared_column(const std::string& first, const std::string& second,
                                         const InputOptions& options) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(second, ignored)) return std::nullopt;
  const std::vector<std::string> others = column_names_in(second, options);
  for (const std::string& name : column_names_in(first, options)) {
    if (!name.empty() && ascii::is_alpha(name[0]) &&
        name.find_first_of(",.\\") == std::string::npos && std::ranges::count(others, name) == 1)
      return name;
  }
  return std::nullopt;
}

/// `join a.csv b.csv` puts the text a.csv between the lines of b.csv.
MaybeFinding join_of_files(const AdviceContext& context) {
  const std::vector<std::string>& files = context.line().files;
  std::error_code ignored;
  if (!context.is("join") || files.size() != 1 ||
      !std::filesystem::is_regular_file(context.call().operands[0], ignored))
    return std::nullopt;
  const std::string& first = context.call().operands[0];
  CommandEditor fix = context.edit_command().operation("merge", files).files({first}).drop("field");
  InputOptions options = context.options();
  if (!options.is_table() && (first.ends_with(".csv") || first.ends_with(".tsv"))) {
    const bool is_csv = first.ends_with(".csv");
    options.table = {.syntax = is_csv ? TableSyntax::kCsv : TableSyntax::kTsv, .has_header = true};
    fix.add(is_csv ? "csv" : "tsv");
  }
  std::optional<std::string> key = context.fields_taken();
  if (!key) key = shared_column(first, files[0], options);
  fix.add("on", {key.value_or("1")});
  return Finding(cat("join makes one line out of all the lines, with the text ", quote(first),
                     " between them; use merge to join two files on a key"),
                 fix);
}

/// `lines end..1` selects nothing.
MaybeFinding backward_range(const AdviceContext& context) {
  if (!context.is("lines") || !context.call().operands[0].starts_with("end..")) return std::nullopt;
  const std::string last = context.call().operands[0].substr(5);
  if (last.empty() || !std::ranges::all_of(last, ascii::is_digit)) return std::nullopt;
  CommandEditor fix = context.edit_command().operation("reverse", {}).add("records");
  if (last != "1") fix.precede("lines", {last + "..end"});
  return Finding(
      "a range cannot run backward; use reverse -records to reverse the order of the lines", fix);
}

/// `tally then limit 3` shortens each line, unlike the LIMIT of SQL.
MaybeFinding limit_as_head(const AdviceContext& context) {
  if (!context.is("limit") || context.step() == 0 || !context.call().switches.all().empty())
    return std::nullopt;
  const std::string_view before = context.line().calls[context.step() - 1].operation->usage.name;
  // A larger number is more likely to be the width of a screen.
  constexpr int64_t kMostLines = 30;
  const int64_t count = expect_integer(context.call().operands[0]).clamped();
  if ((before != "tally" && before != "stats" && before != "sort") || count < 1 ||
      count > kMostLines)
    return std::nullopt;
  return Finding(cat("limit shortens each line to ", count, count == 1 ? " byte" : " bytes",
                     "; use lines to keep the first lines"),
                 context.edit_command().operation("lines", {cat("1..", count)}));
}

/// `map 'a-z A-Z'` replaces the text a-z, and not a range of letters as tr does.
MaybeFinding map_as_tr(const AdviceContext& context) {
  if (!context.is("map") || context.call().operands.empty()) return std::nullopt;
  const std::string& mapping = context.call().operands[0];
  using Ranges = std::pair<std::string_view, std::string_view>;
  for (const auto& [lower, upper] :
       {Ranges{"a-z", "A-Z"}, Ranges{"[a-z]", "[A-Z]"}, Ranges{"[:lower:]", "[:upper:]"}}) {
    const bool raises = mapping == cat(lower, ' ', upper);
    if (!raises && mapping != cat(upper, ' ', lower)) continue;
    const std::string_view operation = raises ? "toupper" : "tolower";
    return Finding(cat("map replaces literal text, so ", raises ? lower : upper,
                       " is not a range of letters; use ", operation, " to change case"),
                   context.edit_command().operation(operation, {}));
  }
  return std::nullopt;
}

}  // namespace

std::span<const Rule> operation_rules() {
  static constexpr std::array kRules{
      Rule{Level::kWarning, join_of_files},
      Rule{Level::kWarning, backward_range},
      Rule{Level::kWarning, limit_as_head},
      Rule{Level::kWarning, map_as_tr},
  };
  return kRules;
}

}  // namespace tstr::advice
