// The interface through which a run asks whether the command is likely to be a mistake. The rules
// that answer are in a higher layer, because they need to know the command line.
#pragma once

#include "io/reporter.h"
#include "pipeline/outcome.h"

namespace tstr {

/// A warning or a hint, with its suggestion.
struct Advice {
  std::string_view operation;
  std::string text;
};

/// Several threads may call it at once.
class Advisor {
 public:
  virtual ~Advisor() = default;

  /// Whether the command got a warning before any input was read.
  virtual bool has_warning() const = 0;
  /// Whether check_sample() can return anything, so that it is worth taking a sample for it.
  virtual bool checks_samples() const = 0;
  virtual std::optional<Advice> check_sample(const InputSample& sample) const = 0;
  /// Whether hint() can return anything.
  virtual bool has_hints() const = 0;
  /// For a run that had no effect, finds a similar command that would have had one.
  virtual std::optional<Advice> hint(const InputSample& sample) const = 0;
  /// For a compressed input that is not being decompressed.
  virtual Advice on_compressed(std::string_view format) const = 0;
  virtual Advice on_input_warning(const InputWarning& warning) const = 0;
  /// The first step with an escape such as \xC4 that is probably meant as a byte, not a character.
  virtual std::optional<size_t> step_seeking_bytes() const = 0;
};

/// Notes the warning in `outcome`, and prints it, unless it is a hint or `advisor` is null.
inline void report_warning(const Advisor* advisor, const InputWarning& warning,
                           std::string_view file, Listener& listener, Outcome& outcome) {
  if (warning.is_hint) outcome.hint = warning;
  if (warning.is_hint || advisor == nullptr) return;
  const Advice advice = advisor->on_input_warning(warning);
  listener.warn_once({advice.operation, file, warning.line}, advice.text);
  outcome.has_input_warning = true;
}

}  // namespace tstr
