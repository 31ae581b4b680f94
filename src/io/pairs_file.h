// Reads files of keys and values: tab-separated lines, CSV from a spreadsheet, or .env files.
#pragma once

#include <string>
#include <string_view>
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

struct EnvSetting {
  struct Piece {
    std::string text;
    bool is_literal;  ///< True if a $ in it was in single quotes or after a backslash.
  };

  std::string name;
  std::vector<Piece> pieces;
  size_t line = 0;

  std::string value() const;
};

/// Parses a .env file of NAME=VALUE lines, each of which must end in LF. Quotes work as in a shell,
/// but nothing is expanded. Throws RecordError.
std::vector<EnvSetting> parse_env_file(std::string_view text);

}  // namespace tstr
