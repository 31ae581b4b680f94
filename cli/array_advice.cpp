#include "array_advice.h"

#include <algorithm>

#include "util/message.h"
#include "util/shell_word.h"
#include "value/list.h"

namespace tstr::cli {
namespace {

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

std::optional<std::string> warning_for_call(const Usage& usage, const GivenSwitches& switches,
                                            Words words) {
  if (words.size() != 2) return std::nullopt;
  const std::string array = shell_word(words[0]);
  const std::string_view word = words[1];
  if (usage.name == "set" && is_scrambled_as_list(word)) {
    return cat(
        "one word is read as a Tcl list, which parts these KEY, tab, VALUE lines elsewhere; - "
        "reads lines from standard input. Write: tarray get OTHER | tarray set ",
        array, " -");
  }
  const auto is_named_by_word = [&](const Switch& one) {
    return word == cat('-', one.name) || word == cat("--", one.name);
  };
  if (!usage.operands.ends_with("[PATTERN]") || switches.has("exact") ||
      std::none_of(usage.switches.begin(), usage.switches.end(), is_named_by_word))
    return std::nullopt;
  return cat(word, " is taken for PATTERN, as switches stand before ARRAY. Write: tarray ",
             usage.name, ' ', word, ' ', array);
}

}  // namespace tstr::cli
