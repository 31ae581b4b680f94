// The operations by task, and what several of their declarations share.
#pragma once

#include "chain/arguments.h"
#include "ops/ruler.h"

namespace tstr {

Task search_task();
Task replace_task();
Task cut_task();
Task case_task();
Task format_task();
Task fields_task();
Task count_task();

// Switches that several tasks share.
constexpr Switch kNocase{"nocase", "", "ignore case"};
constexpr Switch kAscii{"ascii", "",
                        "with -nocase, fold only a to z, to upper case, as Gforth does"};
constexpr Switch kOnly{"only", "", "drop the records in which nothing was substituted"};
constexpr Switch kPair{"pair", "KEY VALUE", "in place of MAPPING: a literal pair; repeatable",
                       true};
constexpr Switch kTable{"table", "FILE",
                        "in place of MAPPING: KEY, tab, VALUE on each line, or a .csv file", true};
constexpr Switch kArray{"array", "ARRAY", "in place of MAPPING: a tarray file, longer keys first",
                        true};

constexpr Switch kGraphemes{"graphemes", "", "count what a reader sees as one character"};

inline ops::Unit unit(const Arguments& a) {
  return a.has("graphemes") ? ops::Unit::kGrapheme : ops::Unit::kCodePoint;
}

}  // namespace tstr
