#include "command/foreign_words.h"

#include <algorithm>
#include <array>

namespace tstr::advice {
namespace {

constexpr auto kOperations = std::to_array<ForeignOperation>({
    {"grep egrep rg filter re regex", "regexp 'a|b'"},
    {"fgrep includes has", "contains a.b"},
    {"s sub gsub substitute re.sub", "regsub -all a b"},
    {"gawk expr eval bc", "calc '$2 * 2' -sep ,"},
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
    {"tac", "reverse -records"},
    {"cat convert export", "to csv -csv"},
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
    {"g global", "nth", "use -all to replace every match"},
    {"g global", "inline", "use -o to print every match"},
    {"g global", "longest", "remove it, because every occurrence of each key is already replaced"},
    {"perl-regexp pcre2", "perl", "use -perl for Perl's pattern syntax"},
    {"R dereference-recursive", "recursive", "use -recursive to process the files in a directory"},
    {"include exclude exclude-dir iglob type", "glob",
     "use -glob '*.c' to include files, or -glob '!NAME' to exclude them"},
    {"with-filename", "H", "use -H to print the file name before each line"},
    {"files-with-matches", "l", "use -l to print only the names of matching files"},
    {"print0 Z", "null", "use -null to end each file name with a NUL"},
    {"search-zip", "decompress", "use -decompress to read compressed files"},
    {"colour", "color", "use -color WHEN"},
    {"interactive", "confirm", "use -confirm to be asked before each change"},
    {"preserve-case", "keep-case", "use -keep-case to preserve the case of each match"},
    {"file", "patterns", "use -patterns FILE to read patterns from a file"},
    {"E extended-regexp regexp-extended", "expanded",
     "remove it, because patterns already use extended syntax, in which ( ) | + and ? need no "
     "backslash"},
    {"F fixed-strings fixed", "literal", "use -literal to match literal text"},
    {"d duplicates", "repeated",
     "use -repeated to print the first copy of each line that occurs more than once"},
    {"complement exclude", "join", "use -v to print all the other fields"},
    {"j k f using by", "on", "use -on LIST to name the key columns"},
    {"F d t delimiter delim separator field-separator", "sep",
     "use -sep SEP to set the field separator"},
    {"I ignore-case case-insensitive", "nocase", "use -nocase to ignore case"},
    {"w word word-regexp", "words", "use -words to match only whole words"},
    {"line-regexp", "entire", "use -entire to match only whole lines"},
    {"f file patterns", "verbatim",
     "use -rules FILE to read patterns and their replacements from a file, "
     "or -field LIST to select fields"},
    {"rules", "patterns", "use -patterns FILE to read patterns from a file"},
    {"f file", "table",
     "use -table FILE to read keys and values from a file, or -field LIST to select fields"},
    {"f fields", "join", "list the fields right after the operation, as in \"field 1,3\""},
    {"f k fields key", "field", "use -field LIST to select fields"},
    {"numeric-sort g", "numeric", "use -numeric to sort by numeric value"},
    {"human-numeric-sort", "numeric", "use -numeric -units to sort sizes such as 1.5G"},
    {"V version-sort", "natural", "use -natural to sort version numbers"},
    {"u", "natural", "add \"then unique\" after this step to remove duplicates"},
    {"group-by group", "by", "use -by LIST to group by those fields"},
    {"v", "as", "use -var NAME VALUE to set a variable"},
    {"m max-count", "max", "use -max N to limit the number of substitutions"},
    {"m max-count", "v",
     "add \"then lines 1..N\" after this step to keep only the first N matching lines"},
    {"after-context", "A", "use -A N to print N lines after each match"},
    {"before-context", "B", "use -B N to print N lines before each match"},
    {"context", "C", "use -C N to print N lines before and after each match"},
    {"silent", "only", "use -only to print only the lines where a substitution was made"},
    {"line-number", "n", "use -n to print line numbers"},
    {"invert-match invert", "v", "use -v to select the lines that do not match"},
    {"only-matching", "o", "use -o to print only the matches"},
    {"count", "c", "use -c to count the output lines"},
    {"U", "multiline", "use -multiline to match across lines"},
    {"null-data zero-terminated", "z", "use -z for lines that end in a NUL"},
    {"in-place pi", "inplace", "use -inplace to edit files in place"},
    {"dry-run preview", "diff", "use -diff to preview the changes"},
    {"j threads", "jobs", "use -jobs N to set the number of threads"},
    {"quiet", "q", "use -q to suppress the output"},
    {"o out", "output", "use -output FILE to write to a file"},
    {"v bool A B C", "sep",
     "it applies only to operations that test each line, such as match and regexp"},
});

bool is_among(std::string_view name, std::string_view names) {
  const std::vector<std::string_view> words = words_of(names);
  return std::find(words.begin(), words.end(), name) != words.end();
}

}  // namespace

std::span<const ForeignOperation> foreign_operations() { return kOperations; }
std::span<const ForeignSwitch> foreign_switches() { return kSwitches; }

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
  if (name.starts_with("i.") && is_known("backup"))
    return "use -inplace -backup SUFFIX to edit in place and keep a backup";
  // Ignore an attached value, as in -F: and -m3.
  if (name.size() > 1 && !ascii::is_alpha(name[1])) name = name.substr(0, 1);
  for (const ForeignSwitch& one : kSwitches) {
    if (is_among(name, one.theirs) && is_known(one.only_with)) return one.ours;
  }
  const bool is_bundle =
      name.size() <= 3 && std::all_of(name.begin(), name.end(), [&](char letter) {
        return is_known({&letter, 1}) ||
               (name.size() > 1 && !suggestion_for_switch({&letter, 1}, known).empty());
      });
  return is_bundle ? "single-letter switches cannot be combined, so pass each one separately, or "
                     "put -- before an operand that starts with a dash"
                   : "";
}

std::string_view suggestion_for_awk_statement(std::string_view rest) {
  for (const std::string_view sign : {"+=", "-=", "*=", "/=", "%=", "^=", "++", "--"}) {
    if (rest.starts_with(sign))
      return "assignment is not supported; use sum or stats for totals, -c to count lines, or calc "
             "'x + 1' -field N to change a field";
  }
  if (rest.starts_with('='))
    return "assignment is not supported; use == to compare, or calc EXPR with -field N or -as NAME "
           "to set a field";
  if (rest.starts_with('['))
    return "arrays are not supported; use tally, unique or stats -by to group lines, or lookup to "
           "map keys to values";
  if (rest.starts_with('{') || rest.starts_with('}') || rest.starts_with(';'))
    return "statements are not supported; instead of awk 'TEST {print A, B}', use tstr if 'TEST' "
           "then calc 'A, B'";
  if (rest.starts_with('\'')) return "strings must be in double quotes";
  return {};
}

std::string_view suggestion_for_awk_name(std::string_view name) {
  constexpr auto kSuggestions = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"print",
       "print is not supported; remove it, because calc already prints the value of the "
       "expression"},
      {"printf", "printf is not supported; use sprintf(...) or the format operation"},
      {"BEGIN END",
       "BEGIN and END are not supported; use -var NAME VALUE to set a variable, and sum or stats "
       "for totals"},
      {"if else",
       "if statements are not supported; use A ? B : C to choose a value, or \"if EXPR then calc "
       "EXPR\" to select lines"},
      {"sub gsub gensub",
       "sub, gsub and gensub are not supported; use the regsub operation to replace text"},
      {"match RSTART RLENGTH",
       "match, RSTART and RLENGTH are not supported; use ~ to test for a match, or regexp -inline "
       "to extract it"},
      {"split FS OFS",
       "split, FS and OFS are not supported; use -sep to set the field separator, or the split "
       "operation to put each part on its own line"},
      {"RS ORS",
       "RS and ORS are not supported; use -z, -paragraphs or -eol to change how records are "
       "separated"},
      {"in", "the \"in\" operator is not supported; use lookup -only to look up keys in a mapping"},
      {"next exit getline for while",
       "statements are not supported; use the \"if\" or \"lines\" operation to select lines"},
      {"and or not", "use &&, || and ! instead of \"and\", \"or\" and \"not\""},
  });
  for (const auto& [names, fix] : kSuggestions) {
    if (is_among(name, names)) return fix;
  }
  return {};
}

std::string lines_under(std::string_view name) {
  if (name.empty()) return R"(0../^\s*\[/)";
  constexpr std::string_view kSpecial = R"(\^$.|?*+()[{}/)";
  std::string escaped;
  for (const char c : name)
    escaped += cat(kSpecial.find(c) != std::string_view::npos ? "\\" : "", c);
  return cat(R"(/^\s*\[+)", escaped, R"(]/../^\s*\[/)");
}

}  // namespace tstr::advice
