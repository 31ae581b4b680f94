// Generates the help text. The manual pages and the completions reuse parts of it.
#pragma once

#include <string>

#include "command/declaration.h"

namespace tstr::cli {

/// One screen, for -h.
std::string brief_help();
std::string overview_help();
std::string operation_help(const Declaration& operation);
std::string sed_help();
std::string array_help();
std::string array_call_help(const Usage& call);

/// Returns "-name VALUES".
std::string synopsis_of(const Switch& one);
/// Returns "name OPERANDS".
std::string synopsis_of(const Usage& usage);

/// A placeholder such as CLASS, and the words that are allowed for it.
struct Choices {
  std::string_view placeholder;
  std::vector<std::string_view> words;
};

std::vector<Choices> placeholder_choices();

/// For each operand of `usage` that has choices, a sentence that lists them.
std::vector<std::string> operand_notes(const Usage& usage);

constexpr std::string_view kVersion = TSTR_VERSION;

}  // namespace tstr::cli
