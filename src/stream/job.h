// All that a command line says about a run.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/input_options.h"
#include "io/reporter.h"
#include "regex/regex.h"
#include "stream/advisor.h"
#include "stream/outcome.h"
#include "system/atomic_file.h"
#include "system/file_set.h"

namespace tstr {

/// How every step is to read its patterns and keys.
struct Reading {
  bool multiline = false;
  CharClass word_class = CharClass::kWord;
};

/// Which of the files in a folder are inputs.
struct WalkOptions {
  std::vector<std::string> globs;
  bool takes_hidden = false;
  bool takes_ignored = false;
};

enum class Colouring : uint8_t { kAuto, kAlways, kNever };

/// How the output is dressed for its reader.
struct Display {
  bool names = false;
  bool numbers = false;
  bool null_after_names = false;
  Colouring colouring = Colouring::kAuto;
  bool is_terminal = false;
  bool colour = false;
  std::optional<regex::Regex> marked;  ///< What to colour in each record.

  bool dresses_records() const { return names || numbers || (colour && marked); }
};

struct Job {
  std::vector<StepSpec> steps;
  InputOptions input;
  Reading reading;
  std::vector<std::string> texts;  ///< If there are any, the records; no input is read.
  std::vector<std::string> files;

  std::optional<WalkOptions> walk;
  FileSet outputs;     ///< The file that standard output goes to, if the run prints anything.
  FileSet not_walked;  ///< The files that the run writes to, or takes its values from.
  Display display;

  std::optional<Ending> eol;
  std::optional<std::string> to;
  std::optional<std::string> output;
  std::optional<std::string> backup;
  Replacing replacing = Replacing::kByRename;
  bool in_place = false;
  bool diff = false;
  bool check = false;
  bool bare = false;
  bool allows_formulas = false;
  bool confirm = false;
  bool lists = false;  ///< Whether it names the inputs on which it has an effect.
  bool quiet = false;
  bool count = false;
  bool require = false;
  bool ok = false;  ///< Whether to exit 0 where the status would be 1.
  bool summary = false;
  bool warns = true;
  size_t threads = 0;  ///< 0 for as many as help.

  std::shared_ptr<const Advisor> advisor;  ///< Null if no advice is wanted.

  bool is_doubtful() const { return advisor && advisor->is_doubtful(); }
  bool has_hints() const { return advisor && advisor->has_hints(); }
  /// Whether it replaces each input by its result, or tells how it would.
  bool edits_files() const { return in_place || diff || check; }

  /// The same, except for -check with -output, which is about that one file.
  bool replaces_inputs() const { return edits_files() && !output; }

  /// Whether its records are of no use, not even to be compared.
  bool is_silent() const { return quiet && !check; }

  bool gives_hints(const Listener& listener) const {
    return warns && !quiet && (require || listener.takes_hints());
  }

  bool is_satisfied_by(const Outcome& outcome) const {
    if (check) return !outcome.is_outdated;
    return (outcome.passed || deciding_test(steps) == nullptr) && (outcome.changes > 0 || !require);
  }
  /// Whether threads can each gather a chunk, for the first gather to merge.
  bool gathers_in_parts() const;
  /// Whether it writes nothing, and no record could change its exit status.
  bool needs_no_record() const;
  /// Whether what is no record, such as the empty lines before a first paragraph, is written.
  bool keeps_asides() const;
  /// Whether a record of any length can go through in pieces.
  bool takes_pieces() const;
};

/// Reports a warning from the input, with its suggestion, and notes it in `outcome`.
void report_warning(const Job& job, const InputWarning& warning, std::string_view file,
                    Listener& listener, Outcome& outcome);

}  // namespace tstr
