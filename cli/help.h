// Generates the help text. The manual pages and the completions reuse parts of it.
#pragma once

#include <span>
#include <string>

#include "command/declaration.h"
#include "option.h"

namespace tstr::cli {

/// One screen, for -h.
std::string brief_help();
std::string overview_help();
std::string operation_help(const Declaration& operation);
std::string sed_help();
std::string awk_help();
std::string array_help();
std::string array_call_help(const Usage& call);

/// Returns "-name VALUES".
std::string synopsis_of(const Switch& one);
/// Returns text such as "-e SCRIPT, --expression=SCRIPT".
std::string synopsis_of(const Option& option);
/// Returns "name OPERANDS".
std::string synopsis_of(const Usage& usage);

/// A placeholder such as CLASS, and the words that are allowed for it.
struct Choices {
  std::string_view placeholder;
  std::vector<std::string_view> words;
};

std::vector<Choices> placeholder_choices();

/// Explains a placeholder that several operations use, such as LIST.
struct Placeholder {
  std::string_view names;  ///< Separated by spaces.
  std::string_view meaning;
};

std::span<const Placeholder> placeholders();

/// The text that follows an operation's summary: the choices for its operands, and its details.
std::vector<std::string> paragraphs_about(const Usage& usage);

constexpr std::string_view kVersion = TSTR_VERSION;

}  // namespace tstr::cli
