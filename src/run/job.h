// Everything that a command line says about a run of a chain. The lower layers never see a Job.
// They are given the small option structs that it makes for them.
#pragma once

#include "files/file_editor.h"
#include "files/walk/walk.h"
#include "pipeline/pipeline.h"
#include "pipeline/writer.h"
#include "run/advisor.h"

namespace tstr {

enum class Mode : uint8_t {
  kStream,       ///< Write the results to standard output, or to one file.
  kList,         ///< Name the inputs on which the chain has an effect.
  kInPlace,      ///< Replace each input by its result.
  kConfirm,      ///< The same, but ask about each change.
  kDiff,         ///< Show how each input would change.
  kCheck,        ///< Name the inputs that would change.
  kCheckOutput,  ///< Name the output file if it would change.
};

/// What is written, and in which form.
struct OutputOptions {
  enum class Content : uint8_t { kRecords, kCount, kNothing };

  Content content = Content::kRecords;
  bool lists_files = false;  ///< In place, this names the files that were changed.
  std::optional<Ending> eol;
  std::optional<std::string> encoding;  ///< A name, or "same".
  bool bare = false;                    ///< True to write cells without quotes, and no header.
  bool allows_formulas = false;
  Display display;

  /// `keeps_encoding` is for a destination that is by default in the encoding of its input.
  Encoding encoding_for(const Encoding& input, bool keeps_encoding) const;
};

/// How a file is written, whether it is an input or the output file.
struct DestinationOptions {
  std::optional<std::string> path;  ///< The output file.
  std::optional<std::string> backup_suffix;
  ReplaceMethod replace_method = ReplaceMethod::kByRename;
};

/// What decides the exit status, and what is reported on standard error.
struct StatusOptions {
  bool requires_change = false;
  bool requires_up_to_date = false;
  bool is_always_ok = false;  ///< True to exit 0 where the status would be 1.
  bool summary = false;
  bool warns = true;
};

struct Job {
  Mode mode = Mode::kStream;
  std::vector<StepSpec> steps;
  std::vector<std::string> texts;  ///< If there are any, they are the records, and no file is read.
  InputPaths files;
  InputOptions input;
  OutputOptions output;
  DestinationOptions destination;
  StatusOptions status;
  size_t threads = 0;                      ///< 0 for the default.
  std::shared_ptr<const Advisor> advisor;  ///< Null if no advice is wanted.

  bool is_in_place() const { return mode == Mode::kInPlace || mode == Mode::kConfirm; }
  /// Whether it replaces files, or reports how it would.
  bool edits_files() const { return mode != Mode::kStream && mode != Mode::kList; }
  /// Whether it looks through directories for the files that have a match.
  bool searches_tree() const;
  bool replaces_inputs() const { return edits_files() && mode != Mode::kCheckOutput; }
  bool is_quiet() const { return output.content == OutputOptions::Content::kNothing; }
  bool prints_count() const { return output.content == OutputOptions::Content::kCount; }
  /// Whether the records are not needed at all, not even to be compared with a file.
  bool discards_records() const { return is_quiet() && !status.requires_up_to_date; }
  bool has_warning() const { return advisor && advisor->has_warning(); }
  bool gives_hints(const Listener& listener) const {
    return status.warns && !is_quiet() && (status.requires_change || listener.takes_hints());
  }
  bool is_satisfied_by(const Outcome& outcome) const;
  /// Whether an edited file is written in the encoding that it was read in.
  bool keeps_encoding() const;
  /// Whether each thread can aggregate its own chunks, for the results to be merged.
  bool aggregates_in_parts() const;
  /// Whether it writes nothing, and no record could change its exit status.
  bool needs_no_record() const;
  /// True if text outside any record (such as leading blank lines) is copied to the output.
  bool keeps_other_text() const;
  /// Whether each record is output, and has at most some of its values changed or added.
  bool only_edits_values() const;
  /// Whether a record of any length can go through in pieces.
  bool takes_pieces() const;

  PipelineOptions pipeline_options() const;
  WriterOptions writer_options() const;
  EditOptions edit_options() const;
};

}  // namespace tstr
