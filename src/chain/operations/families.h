#pragma once

#include "chain/declaration.h"

namespace tstr::cli {

Family string_family();
Family regex_family();
Family string_object_family();
Family forth_family();
Family awk_family();

// Switches that several families share.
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

}  // namespace tstr::cli
