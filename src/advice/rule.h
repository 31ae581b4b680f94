// Rules detect the mistakes that people who are used to sed, awk and Perl tend to make. A rule is a
// function that examines one step and returns either nothing or a Finding, which explains the
// mistake and usually includes a corrected command. When it is unsure, a rule returns nothing.
//
// To add a rule, write it in the *_rules.cpp file for its topic, with a comment that gives an
// example of the mistake, and list it in the table at the end of that file.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "advice/advice_context.h"

namespace tstr::advice {

enum class Level : uint8_t {
  kSerious,  ///< Prints a warning. With -inplace, it is an error instead.
  kWarning,  ///< Prints a warning. With -inplace, a copy of the original is kept.
  kHint,     ///< Printed only if the run had no effect, and the fix would have had one.
};

struct Finding {
  explicit Finding(std::string what) : cause(std::move(what)) {}
  Finding(std::string what, const CommandEditor& fix)
      : cause(std::move(what)), corrected(fix.line()) {}

  std::string cause;
  std::optional<CommandLine> corrected;
};

using MaybeFinding = std::optional<Finding>;

struct Rule {
  Level level;
  MaybeFinding (*check)(const AdviceContext& context);
};

std::span<const Rule> exp_rules();
std::span<const Rule> subspec_rules();
std::span<const Rule> line_end_rules();
std::span<const Rule> unicode_rules();
std::span<const Rule> field_rules();
std::span<const Rule> format_rules();
std::span<const Rule> number_rules();
std::span<const Rule> switch_rules();
std::span<const Rule> operation_rules();
std::span<const Rule> pattern_file_rules();

/// Detects a sed script given as EXP, as in `tregsub s/a/b/g FILE`. This is the only rule that
/// needs just the command line, so it can also explain a command whose job could not be built.
MaybeFinding sed_command_as_exp(const CommandLine& line);

/// A mistake in a file of patterns cannot be fixed by editing the command, so the finding says
/// where the mistake is instead. `place` is empty if it is on the command line.
inline Finding located(Finding finding, const std::string& place) {
  return place.empty() ? std::move(finding) : Finding(place + finding.cause);
}

using Exp = StepFacts::Exp;
using ExpRule = MaybeFinding (*)(const AdviceContext& context, const Exp& exp);

/// Applies a check to each pattern of the step that is not literal text, an ERE or a BRE.
template <ExpRule kCheck>
MaybeFinding in_each_exp(const AdviceContext& context) {
  for (const Exp& exp : context.facts().patterns) {
    const bool applies = exp.regex.parsed().is_advanced || !exp.is_tcl();
    if (MaybeFinding finding = applies ? kCheck(context, exp) : std::nullopt)
      return located(std::move(*finding), exp.place);
  }
  return std::nullopt;
}

/// The same, but only for patterns in Tcl's syntax.
template <ExpRule kCheck>
MaybeFinding in_each_tcl_exp(const AdviceContext& context) {
  for (const Exp& exp : context.facts().patterns) {
    if (!exp.regex.parsed().is_advanced) continue;
    if (MaybeFinding finding = kCheck(context, exp)) return located(std::move(*finding), exp.place);
  }
  return std::nullopt;
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace tstr::advice
