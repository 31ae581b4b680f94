#include "command/foreign_words.h"

#include <algorithm>
#include <array>

namespace tstr::advice {
namespace {

constexpr auto kOperations = std::to_array<ForeignOperation>({
    {"grep egrep rg filter re regex", "regexp 'a|b'"},
    {"fgrep includes has", "contains a.b"},
    {"s sub gsub substitute re.sub", "regsub -all a b"},
    {"awk gawk expr eval bc", "calc '$2 * 2' -sep ,"},
    {"where select", "if '$2 > 0' -sep ,"},
    {"mean avg average median min max datamash", "stats mean -field 2 -sep ,"},
    {"table tabulate", "align"},
    {"cut fields column col print", "field 1,3 -sep ,"},
    {"head take", "lines 1..10"},
    {"tail", "lines end-9..end"},
    {"line", "lines 2"},
    {"uniq distinct dedup", "unique"},
    {"wc count", "lines 1..end -c"},
    {"strlen size", "length"},
    {"tr translate y", "map 'a x b y'"},
    {"envsubst template", "subst -dollar"},
    {"nl", "enumerate"},
    {"substr substring slice mid left right", "range 0 2"},
    {"strip chomp", "trim"},
    {"lstrip ltrim trimstart", "trimleft"},
    {"rstrip rtrim trimend", "trimright"},
    {"startswith starts-with starts_with", "prefix a"},
    {"endswith ends-with ends_with", "suffix c"},
    {"upper uppercase upcase uc", "toupper"},
    {"lower lowercase downcase lc", "tolower"},
    {"title capitalize ucfirst", "totitle"},
    {"find indexof", "first b"},
    {"rfind rindex lastindexof", "last b"},
    {"printf sprintf fmt", "format '<%s>'"},
    {"paste implode", "join ,"},
    {"explode", "split ,"},
    {"basename", "after -last -keep /"},
    {"dirname", "before -last /"},
    {"truncate", "limit 5"},
    {"ljust rjust center zfill", "pad 8 -left -with 0"},
    {"urlencode quote encode", "escape url"},
    {"urldecode unquote decode", "unescape url"},
    {"total", "sum -field 2 -sep ,"},
    {"freq histogram", "tally"},
    {"dos2unix", "map '' -eol lf"},
    {"unix2dos", "map '' -eol crlf"},
    {"iconv", "map '' -encoding latin1 -to utf-8"},
});

/// If a word has several entries, the first one that applies is used.
constexpr auto kSwitches = std::to_array<ForeignSwitch>({
    {"g global", "nth", "write -all"},
    {"g global", "inline", "write -o for every match"},
    {"g global", "longest", "leave it out, as every key is replaced"},
    {"perl-regexp pcre2", "perl", "write -perl"},
    {"R dereference-recursive", "recursive", "write -recursive"},
    {"include exclude exclude-dir iglob type", "glob",
     "write -glob '*.c', or -glob '!NAME' to leave out"},
    {"with-filename", "H", "write -H"},
    {"files-with-matches", "l", "write -l"},
    {"print0 Z", "null", "write -null"},
    {"search-zip", "decompress", "write -decompress"},
    {"colour", "color", "write -color WHEN"},
    {"interactive", "confirm", "write -confirm"},
    {"preserve-case", "keep-case", "write -keep-case"},
    {"f file", "inline",
     "write -field LIST for fields; for a file of patterns, join its lines with |"},
    {"E extended-regexp regexp-extended", "expanded",
     "leave it out, as patterns are Tcl's, with ( ) | + ? unescaped"},
    {"F fixed-strings fixed", "literal", "write -literal"},
    {"F d t delimiter delim separator field-separator", "sep", "write -sep SEP"},
    {"I ignore-case case-insensitive", "nocase", "write -nocase"},
    {"w word word-regexp", "words", "write -words"},
    {"w word word-regexp", "expanded", R"(write \m and \M around EXP)"},
    {"x line-regexp", "expanded", "write ^(?:EXP)$"},
    {"f file", "table", "write -table FILE, or -field LIST for fields"},
    {"f fields", "join", "leave it out, and write field LIST"},
    {"f k fields key", "field", "write -field LIST"},
    {"numeric-sort g", "numeric", "write -numeric"},
    {"V version-sort", "natural", "write -natural"},
    {"u", "natural", "write then unique"},
    {"group-by group", "by", "write -by LIST"},
    {"tsv", "csv", "write -csv, which finds the separator"},
    {"v", "as", "write -var NAME VALUE"},
    {"m max-count", "max", "write -max N"},
    {"m max-count", "v", "write then lines 1..N after the test"},
    {"A after-context", "v", "write lines /EXP/..+N"},
    {"B C before-context context", "v",
     "only the lines after a match can be had, by lines /EXP/..+N"},
    {"silent", "only", "write -only"},
    {"line-number", "n", "write -n"},
    {"invert-match invert", "v", "write -v"},
    {"only-matching", "o", "write -o"},
    {"count", "c", "write -c"},
    {"U", "multiline", "write -multiline"},
    {"null-data zero-terminated", "z", "write -z"},
    {"in-place pi", "inplace", "write -inplace"},
    {"dry-run preview", "diff", "write -diff"},
    {"j threads", "jobs", "write -jobs N"},
    {"quiet", "q", "write -q"},
    {"o out", "output", "write -output FILE"},
    {"v bool", "sep", "it is only for tests, such as match and regexp"},
});

bool is_among(std::string_view name, std::string_view names) {
  const std::vector<std::string_view> words = words_of(names);
  return std::find(words.begin(), words.end(), name) != words.end();
}

}  // namespace

std::span<const ForeignOperation> foreign_operations() { return kOperations; }

std::string_view example_for_operation(std::string_view name) {
  std::string lower(name);
  std::transform(lower.begin(), lower.end(), lower.begin(), ascii::to_lower);
  for (const auto& [theirs, example] : kOperations) {
    if (is_among(lower, theirs)) return example;
  }
  return {};
}

std::string_view suggestion_for_switch(std::string_view name, std::span<const Switch> known) {
  const auto is_known = [&](std::string_view other) {
    return std::any_of(known.begin(), known.end(),
                       [&](const Switch& one) { return one.name == other; });
  };
  if (name.starts_with("i.") && is_known("backup")) return "write -inplace -backup SUFFIX";
  // Ignore an attached value, as in -F: and -A3.
  if (name.size() > 1 && !ascii::is_alpha(name[1])) name = name.substr(0, 1);
  for (const ForeignSwitch& one : kSwitches) {
    if (is_among(name, one.theirs) && is_known(one.only_with)) return one.ours;
  }
  const bool is_bundle =
      name.size() <= 3 && std::all_of(name.begin(), name.end(), [&](char letter) {
        return is_known({&letter, 1}) ||
               (name.size() > 1 && !suggestion_for_switch({&letter, 1}, known).empty());
      });
  return is_bundle ? "switches are not bundled, so write each alone" : "";
}

std::string_view suggestion_for_awk_statement(std::string_view rest) {
  for (const std::string_view sign : {"+=", "-=", "*=", "/=", "%=", "^=", "++", "--"}) {
    if (rest.starts_with(sign))
      return "nothing is assigned: sum and stats make totals, -c counts, and calc 'x + 1' -field N "
             "changes a field";
  }
  if (rest.starts_with('='))
    return "nothing is assigned: == compares, and calc EXPR -field N or -as NAME sets a field";
  if (rest.starts_with('['))
    return "there are no arrays: tally, unique and stats -by group records, and lookup translates";
  if (rest.starts_with('{') || rest.starts_with('}') || rest.starts_with(';'))
    return "there are no statements: for awk's TEST {print A, B}, write if 'TEST' then calc 'A, B'";
  if (rest.starts_with('\'')) return "text goes in double quotes";
  return {};
}

std::string_view suggestion_for_awk_name(std::string_view name) {
  constexpr auto kSuggestions = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"print", "leave it out, as calc prints its values"},
      {"printf", "write sprintf(...), or use format"},
      {"BEGIN END", "-var NAME VALUE sets a name, and sum and stats give totals at the end"},
      {"if else", "write A ? B : C, or if EXPR then calc EXPR"},
      {"sub gsub gensub", "regsub replaces"},
      {"match RSTART RLENGTH", "~ tests, and regexp -inline gives the match"},
      {"split FS OFS", "-sep says what divides fields, and split makes records of them"},
      {"RS ORS", "-z, -paragraphs and -eol say what records are"},
      {"in", "lookup -only tests for keys"},
      {"next exit getline for while", "there are no statements; if and lines pick records"},
      {"and or not", "write &&, || or !"},
  });
  for (const auto& [names, fix] : kSuggestions) {
    if (is_among(name, names)) return fix;
  }
  return {};
}

}  // namespace tstr::advice
