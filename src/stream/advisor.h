// The interface through which a run asks whether the command is likely to be a mistake. The rules
// that answer are in a higher layer, because they need to know the command line.
#pragma once

#include "io/opening.h"
#include "ops/input_warning.h"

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
  virtual bool is_doubtful() const = 0;
  /// Whether check_opening() can return anything, so that it is worth taking a sample for it.
  virtual bool checks_openings() const = 0;
  virtual std::optional<Advice> check_opening(const Opening& opening) const = 0;
  /// Whether hint() can return anything.
  virtual bool has_hints() const = 0;
  /// For a run that had no effect, finds a similar command that would have had one.
  virtual std::optional<Advice> hint(const Opening& opening) const = 0;
  /// For a compressed input that is not being decompressed.
  virtual Advice on_compressed(std::string_view format) const = 0;
  virtual Advice on_input_warning(const InputWarning& warning) const = 0;
  /// The step, if any, that seems to look for bytes, and so would miss those that are not UTF-8.
  virtual std::optional<size_t> step_seeking_bytes() const = 0;
};

}  // namespace tstr
