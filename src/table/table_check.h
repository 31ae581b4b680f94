// Checks that an edit in place leaves a file a valid table. Each check throws if it would not.
#pragma once

#include <string_view>

#include "table/table_start.h"

namespace tstr {

/// Checks the output's format.
void check_stays_table(const TableStart& input, const TableFormat& output,
                       const TableOptions& options);

/// Checks rows that a step has written as free text, for a table of this format.
void check_new_rows(std::string_view rows, const TableFormat& format, size_t line);

/// Whether the input's rows without text, such as `;;`, would no longer be read as such.
bool changes_blank_rows(const TableStart& input, const TableFormat& output);

}  // namespace tstr
