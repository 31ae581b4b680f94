// Parses .env files of NAME=VALUE lines. Quotes work as in a shell, but nothing is expanded.
#pragma once

#include <string_view>

#include "io/pairs_file.h"

namespace tstr {

/// Parses a .env file, each of whose lines must end in LF. Throws RecordError.
void parse_env_file(std::string_view text, Pairs& pairs);

}  // namespace tstr
