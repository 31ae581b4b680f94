// All that a command line says about a run.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/input_options.h"
#include "ops/fields.h"
#include "ops/operation.h"
#include "regex/regex.h"
#include "stream/step.h"

namespace tstr {

/// A LIST of lines, with its patterns parsed.
struct LineSelection {
  struct Range {
    SelectedRange bounds;
    std::optional<regex::Regex> first;
    std::optional<regex::Regex> last;
  };

  LineSelection(std::string_view list, bool inside);

  /// How many records must follow one before it is known whether that one is selected.
  size_t lookahead() const;

  std::vector<Range> ranges;
  bool inside;                   ///< Leaves out the lines that the patterns matched.
  std::optional<Fields> fields;  ///< What the patterns see, if not the whole record.
  bool inverted = false;
};

struct StepSpec {
  std::string_view name;
  std::variant<Operation, LineSelection> action;
  bool as_bool = false;
  // The step sees only the records that these let through; the others go round it.
  std::optional<LineSelection> lines;
  std::vector<Test> conditions;

  /// The operation, if it is of this kind.
  template <typename Kind>
  const Kind* get() const {
    return std::get_if<Kind>(std::get_if<Operation>(&action));
  }
  bool is_scoped() const { return lines || !conditions.empty(); }
};

struct Job {
  std::vector<StepSpec> steps;
  InputOptions input;
  std::vector<std::string> texts;  ///< If there are any, the records; no input is read.
  std::vector<std::string> files;

  std::optional<Ending> eol;
  std::optional<std::string> to;
  std::optional<std::string> output;
  std::optional<std::string> backup;
  bool in_place = false;
  bool diff = false;
  bool colour = false;
  bool quiet = false;
  bool count = false;
  bool require = false;
  bool ok = false;  ///< Whether to exit 0 where the status would be 1.
  bool warns = true;
  size_t threads = 0;  ///< 0 for as many as help.

  /// The step whose passes decide the exit status, if any.
  const StepSpec* deciding_test() const;
  Order order() const;
  /// Whether some step gives records only after it has seen later ones.
  bool holds_records_back() const;
  /// Whether it writes nothing, and no record could change its exit status.
  bool needs_no_record() const;
  /// Whether a record of any length can go through in pieces.
  bool takes_pieces() const;
};

/// What decides between exit statuses 0 and 1.
struct Outcome {
  bool passed = false;
  bool changed = false;

  void add(const Outcome& other) {
    passed |= other.passed;
    changed |= other.changed;
  }
  bool satisfies(const Job& job) const {
    return (passed || job.deciding_test() == nullptr) && (changed || !job.require);
  }
};

}  // namespace tstr
