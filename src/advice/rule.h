// The catalog of mistakes that people from sed, awk and Perl make. A rule is one function: how
// the mistake is noticed, what is said of it, and the mend. When unsure, a rule stays silent.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "advice/advice_context.h"

namespace tstr::advice {

enum class Level : uint8_t {
  kHabit,  ///< A warning, and in place an error.
  kDoubt,  ///< A warning, and in place the original is kept.
  kHint,   ///< Told only if the run had no effect, and the mend would have had one.
};

struct Finding {
  explicit Finding(std::string what) : cause(std::move(what)) {}
  Finding(std::string what, const Respelling& mend) : cause(std::move(what)), mended(mend.line()) {}

  std::string cause;
  std::optional<CommandLine> mended;
};

using Noticed = std::optional<Finding>;

struct Rule {
  Level level;
  Noticed (*notice)(const Scene& scene);
};

std::span<const Rule> exp_rules();
std::span<const Rule> subspec_rules();
std::span<const Rule> line_end_rules();
std::span<const Rule> unicode_rules();
std::span<const Rule> field_rules();
std::span<const Rule> table_rules();
std::span<const Rule> switch_rules();

/// The one rule that needs no facts, and so also serves a command that is refused.
Noticed sed_command_as_exp(const CommandLine& line);

using ExpRule = Noticed (*)(const Scene& scene, const StepFacts::Exp& exp);

/// A rule on each EXP of the step that is Perl's, or Tcl's in the usual form.
template <ExpRule kNotice>
Noticed in_each_exp(const Scene& scene) {
  for (const StepFacts::Exp& exp : scene.facts().patterns) {
    const bool applies = exp.regex.parsed().is_advanced || (exp.is_perl() && !scene.has("literal"));
    if (Noticed finding = applies ? kNotice(scene, exp) : std::nullopt) return finding;
  }
  return std::nullopt;
}

template <ExpRule kNotice>
Noticed unless_perl(const Scene& scene, const StepFacts::Exp& exp) {
  return exp.is_perl() ? std::nullopt : kNotice(scene, exp);
}

template <ExpRule kNotice>
Noticed in_each_tcl_exp(const Scene& scene) {
  return in_each_exp<unless_perl<kNotice>>(scene);
}

inline bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace tstr::advice
