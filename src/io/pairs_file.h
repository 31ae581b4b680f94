// Reads files of keys and values, either as tab-separated lines or as CSV from a spreadsheet.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "io/input_options.h"
#include "io/source.h"

namespace tstr {

using Pairs = std::vector<std::pair<std::string, std::string>>;

/// Appends the KEY, tab, VALUE lines of an input, skipping blank ones. An input that is named
/// *.csv and has no tab is read as CSV. It is to be called through in_input().
void read_table(Source& source, std::string_view name, InputOptions options, Listener& listener,
                Pairs& pairs);

}  // namespace tstr
