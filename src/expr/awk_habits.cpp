#include "expr/awk_habits.h"

#include <array>
#include <string>
#include <utility>

#include "base/message.h"

namespace tstr::expr {

std::string_view mend_for_statement(std::string_view rest) {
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

std::string_view mend_for_name(std::string_view name) {
  constexpr auto kMends = std::to_array<std::pair<std::string_view, std::string_view>>({
      {" print ", "leave it out, as calc prints its values"},
      {" printf ", "write sprintf(...), or use format"},
      {" BEGIN END ", "-var NAME VALUE sets a name, and sum and stats give totals at the end"},
      {" if else ", "write A ? B : C, or if EXPR then calc EXPR"},
      {" sub gsub gensub ", "regsub replaces"},
      {" match RSTART RLENGTH ", "~ tests, and regexp -inline gives the match"},
      {" split FS OFS ", "-sep says what divides fields, and split makes records of them"},
      {" RS ORS ", "-z, -paragraphs and -eol say what records are"},
      {" in ", "lookup -only tests for keys"},
      {" next exit getline for while ", "there are no statements; if and lines pick records"},
      {" and or not ", "write &&, || or !"},
  });
  for (const auto& [names, mend] : kMends) {
    if (names.find(cat(' ', name, ' ')) != std::string_view::npos) return mend;
  }
  return {};
}

}  // namespace tstr::expr
