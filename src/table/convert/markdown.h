// Writes a table in Markdown, with its columns padded so that it is readable as text too.
#pragma once

#include <functional>

#include "table/convert/cell_table.h"

namespace tstr {

/// Calls `emit` for each line. Whatever would be markup or HTML in a cell is escaped.
void write_markdown(const CellTable& table, const std::function<void(std::string_view line)>& emit);

}  // namespace tstr
