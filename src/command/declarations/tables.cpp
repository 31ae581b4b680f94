// Declares the operations that work on tables and numbers.
#include "command/arguments.h"
#include "command/declarations/tasks.h"
#include "command/merge_file.h"
#include "ops/count/totals.h"
#include "ops/order/order.h"
#include "ops/tables/convert.h"
#include "ops/tables/merge.h"
#include "run/chain_runner.h"
#include "unicode/language.h"
#include "util/message.h"

namespace tstr {
namespace {

Action make_calc(Arguments& a) {
  const ops::Expression expression = a.expression(a.operand(0));
  if (const std::optional<std::string> names = a.value("as"))
    return [expression, names, input = a.take_field()](Layout& layout) {
      return ops::calc_as(expression, *names, input, layout);
    };
  if (a.context().edits_files && !a.has("field"))
    fail(
        "editing in place would replace each whole line with the value; use -field LIST to store "
        "it in a field, or -as NAME to add a new field");
  return [expression, target = a.target()](Layout& layout) {
    return ops::calc(expression, layout, target);
  };
}

Action make_if(Arguments& a) {
  return [expression = a.expression(a.operand(0)), target = a.target()](Layout& layout) {
    return ops::condition(expression, layout, target);
  };
}

Action make_stats(Arguments& a) {
  // Later steps read the rows that `stats` writes, which are separated by tabs.
  if (!a.context().input.table.is_delimited() && !a.context().separator.is_blanks())
    a.context().separator = {"\t"};
  return [request = ops::StatsRequest{a.operand(0), a.take_field(), a.value("by")}](
             Layout& layout) { return ops::stats(request, layout); };
}

Action make_sort(Arguments& a) {
  ops::Ordering ordering{a.has("numeric"), a.has("natural"), a.has("reverse"), a.folding()};
  if (const std::optional<std::string> tag = a.value("locale"); tag && !is_c_locale(*tag))
    ordering.collator.emplace(*tag, a.has("nocase"), ordering.natural);
  return [keys = a.take_field(), ordering, threads = threads_to_use(a.context().threads)](
             Layout& layout) { return ops::sort(keys, ordering, threads, layout); };
}

Action make_align(Arguments& a) {
  return [list = a.take_field()](Layout& layout) { return ops::align(list, layout); };
}

Action make_merge(Arguments& a) {
  const std::optional<std::string> keys = a.value("on");
  if (!keys)
    fail(
        "missing -on LIST, which names the key columns; usage: tstr merge FILE -on LIST [FILE...]");
  const Records records = a.context().input.records;
  if (records == Records::kWhole || records == Records::kParagraphs || a.context().depth > 0)
    fail(
        "this operation joins rows, so it cannot be used with -whole, -multiline or -paragraphs, "
        "or in a -command");
  using enum ops::MergedRows;
  return [table = read_merge_file(a), keys,
          rows = a.has("v") ? kUnmatched
                 : a.has("only")
                     ? kMatched
                     : kAll](Layout& layout) { return ops::merge(table, *keys, rows, layout); };
}

Action make_to(Arguments& a) {
  const auto type =
      static_cast<ops::TableType>(choose("format", a.operand(0), ops::table_type_names()));
  if (a.context().edits_files || a.context().depth > 0)
    fail(
        "a table cannot be converted in place or in a -command; to write the result to another "
        "file, use -output FILE");
  return [type, has_several_inputs = a.context().has_several_inputs](Layout& layout) {
    return ops::convert(type, has_several_inputs, layout);
  };
}

}  // namespace

// clang-format off
Task tables_task() {
  return {"Tables and arithmetic", {
    {.usage = {.name = "calc", .operands = "EXPR",
               .summary = "Replace each line with the value of an awk expression.",
               .details = "Separate several expressions with commas to print several fields, which are "
                          "joined by the -sep separator or else a space. With -field, the value replaces "
                          "only that field. Decimals are exact, so 0.1 + 0.2 is 0.3, but a result that "
                          "does not terminate, such as 10 / 3, is rounded to 15 significant digits.",
               .switches = {{"as", "NAME", "keep the line, and add the value as a new last field; NAME goes in the header, if there is one"}},
               .examples = {{"tstr calc '$1, $2 * $3' -s 'tea 3 2.50'", "tea 7.50\n"},
                            {"tstr calc 'x + 1' -field end -sep . -s 1.4.9", "1.4.10\n"},
                            {"tstr calc '$qty * 2' -as twice -csv -s item,qty -s tea,3", "item,qty,twice\ntea,3,6\n"}}},
     .kind = Kind::kEdit,
     .make = make_calc},
    {.usage = {.name = "if", .operands = "EXPR",
               .summary = "Keep the lines for which an awk expression is true.",
               .details = "Unlike in awk, text that is not a number is neither less nor greater than a "
                          "number, so both $2 > 100 and $2 <= 100 are false for N/A, while $2 != 100 is "
                          "true.",
               .examples = {{"tstr if '$2 >= 500 && $1 ~ /api/' -s '/api 503' -s '/api 200'", "/api 503\n"}}},
     .kind = Kind::kTest,
     .make = make_if},
    {.usage = {.name = "stats", .operands = "WHAT",
               .summary = "Compute statistics such as count, sum and mean, optionally for each group.",
               .details = "WHAT is a comma-separated list of count, sum, mean, min, max, median, stddev, "
                          "distinct (the number of different values), first, last, and percentiles such "
                          "as p95. They are computed for each field chosen with -field, or else for the "
                          "whole line. Empty values are skipped. Groups come out in order of first "
                          "appearance, and the output is separated by tabs unless you use -csv.",
               .switches = {{.name = "by", .values = "LIST", .help = "group the lines by these fields, and print one line for each group", .repeats = Repeats::kRefused}},
               .examples = {{"seq 4 | tstr stats min,mean,max", "1\t2.5\t4\n"},
                            {"tstr stats sum -field qty -by item -csv -s item,qty -s tea,3 -s tea,4", "item,qty_sum\ntea,7\n"}}},
     .kind = Kind::kAggregate,
     .make = make_stats},
    {.usage = {.name = "sort",
               .summary = "Sort the lines, or sort by the fields chosen with -field.",
               .details = "Text is compared by Unicode code point by default. Lines with equal keys stay "
                          "in their original order.",
               .switches = {{.name = "numeric", .help = "compare as numbers; text that is not a number comes last", .excludes = "natural locale"},
                            {"natural", "", "compare runs of digits as numbers, so that v1.9 comes before v1.10"},
                            kNocase,
                            {"locale", "TAG", "use the dictionary order of a language, such as de for German"},
                            {"reverse", "", "sort in descending order"}},
               .examples = {{"tstr sort -natural -s v1.10 -s v1.9", "v1.9\nv1.10\n"},
                            {"tstr sort -numeric -reverse -field 2 -s 'a 9' -s 'b 10'", "b 10\na 9\n"}}},
     .kind = Kind::kAggregate,
     .make = make_sort},
    {.usage = {.name = "align",
               .summary = "Line up the fields in columns, like column -t.",
               .details = "Numbers are aligned to the right.",
               .examples = {{"tstr align -s 'tea 3 cups' -s 'coffee 12 pots'", "tea      3  cups\ncoffee  12  pots\n"}}},
     .kind = Kind::kAggregate,
     .make = make_align},
    {.usage = {.name = "merge", .operands = "FILE",
               .summary = "Add the columns of the rows in FILE that have the same key, like a SQL join.",
               .details = "FILE is held in memory, and nothing needs to be sorted. A row is output once "
                          "for each match, and a row without a match is kept, with empty cells. Keys are "
                          "compared as exact text. If a column's name is taken, it gets the suffix _2.",
               .switches = {{.name = "on", .values = "LIST", .help = "use these fields as the key (required)", .repeats = Repeats::kRefused},
                            {.name = "key", .values = "LIST", .help = "the key fields of FILE, if they differ from -on", .repeats = Repeats::kRefused},
                            {"only", "", "drop the rows that have no match"},
                            {.name = "v", .help = "print only the rows that have no match, unchanged", .excludes = "only"}},
               .examples = {{R"(printf 'id,name\n7,ann\n' | tstr merge - -on id -csv -s item,id -s tea,7 -s jam,8)", "item,id,name\ntea,7,ann\njam,8,\n"},
                            {"echo '7 ann' | tstr merge - -on 2 -key 1 -only -s 'tea 7' -s 'jam 8'", "tea 7 ann\n"}}},
     .kind = Kind::kOneToMany,
     .make = make_merge,
     .refuses = "field where unless if lines section inside whole multiline paragraphs"},
    {.usage = {.name = "to", .operands = "TYPE",
               .summary = "Write the table as CSV, TSV, JSON Lines or Markdown.",
               .details = "This must be the last step. If the files or records have different columns, "
                          "the output has all of them. Nested JSON objects become columns that are named "
                          "by their paths.",
               .examples = {{"tstr to json -csv -s id,name -s 7,tea", "{\"id\":7,\"name\":\"tea\"}\n"},
                            {R"(tstr to csv -json -s '{"user":{"id":7}}' -s '{"ok":true}')", "user.id,ok\n7,\n,true\n"}}},
     .kind = Kind::kEdit,
     .make = make_to,
     .refuses = "field where unless if lines section inside inplace confirm diff check backup rewrite"},
  }};
}
// clang-format on

}  // namespace tstr
