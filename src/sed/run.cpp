#include "sed/run.h"

#include <unistd.h>

#include "files/file_editor.h"
#include "files/unified_diff.h"
#include "sed/chunk_runner.h"
#include "sed/parser.h"

namespace tstr::sed {
namespace {

/// Whether some pattern ends in a $ that would fail to match because of the CR of a CRLF.
bool has_anchor_blocked_by_cr(const Script& script) {
  const auto mentions_cr = [](const Pattern& one) { return one.regex.pattern().mentions_cr; };
  return std::none_of(script.patterns.begin(), script.patterns.end(), mentions_cr) &&
         std::any_of(script.patterns.begin(), script.patterns.end(), [](const Pattern& one) {
           return one.regex.pattern().is_blocked_by_final_cr();
         });
}

/// `pattern` is a suffix, or a name in which each * stands for the name of the file.
BackupName backup_name_for(const std::string& pattern) {
  if (pattern.empty() || pattern == "*") return nullptr;
  return [pattern = pattern.find('*') == std::string::npos ? '*' + pattern
                                                           : pattern](const std::string& path) {
    std::string name;
    for (const char c : pattern) name += c == '*' ? path : std::string{c};
    return name;
  };
}

[[noreturn]] void rethrow_with_path(const std::exception_ptr& failure, const std::string& path) {
  try {
    std::rethrow_exception(failure);
  } catch (const ScriptError&) {
    throw;
  } catch (const Error& error) {
    fail(printable(path), ": ", error);
  }
}

/// The file of a w command is emptied at the start, before it could be edited or backed up.
void refuse_writing_to_inputs(const Script& script, std::span<const std::string> inputs) {
  FileSet written;
  for (const Command& command : script.commands) {
    if (command.writes_file() && !command.text.starts_with("/dev/")) written.add(command.text);
  }
  for (const std::string& path : inputs) {
    if (written.contains(path))
      fail(printable(path),
           ": the w command would empty this file before it is edited; use a different file name "
           "for w");
  }
}

class Run {
 public:
  Run(const Script& script, const Options& options, const File& standard_output, Reporter& reporter)
      : script_(script),
        options_(options),
        reporter_(reporter),
        write_([&standard_output](std::string_view bytes) { standard_output.write(bytes); }),
        output_(script.dialect, options.unbuffered, write_),
        files_(script, output_, options.printed_to, options.diff),
        chunk_runner_(script, files_, options.line_width, options.threads) {
    if (options.unbuffered || !is_stateless(script))
      interpreter_.emplace(script, files_, options.line_width);
  }

  int run() {
    try {
      take_files();
    } catch (const Error&) {
      flush();
      throw;
    }
    flush();
    files_.close();
    return has_missed_input_ ? kUnreadableInput : quit_.value_or(0);
  }

 private:
  void take_files() {
    if (options_.in_place || options_.diff) return edit_each_file();
    if (!options_.separate) return take(options_.files, output_);
    for (const std::string& path : options_.files) {
      if (quit_) break;
      if (interpreter_) interpreter_->start_afresh();
      take({&path, 1}, output_);
    }
  }

  void flush() {
    files_.flush();
    output_.flush();
  }

  bool is_fatally_missing(const std::string& path) const {
    return options_.stops_at_missing_file && access(path.c_str(), F_OK) != 0;
  }

  void report(const std::string& path, std::string_view cause) {
    reporter_.error({{}, path.empty() ? "''" : display_name(path)}, cause);
    has_missed_input_ = true;
  }

  void hint_about_crlf(std::string_view sample) {
    if (has_hinted_ || !sample.substr(0, sample.find('\n') + 1).ends_with("\r\n") ||
        !has_anchor_blocked_by_cr(script_) || !reporter_.takes_hints())
      return;
    has_hinted_ = true;
    reporter_.note(
        {},
        cat("hint: the input has CRLF line endings, so a carriage return comes before $; use \\r",
            script_.dialect.extended ? "" : "\\",
            "?$ to match it too. In an s command, capture the carriage return in a group and put "
            "it back, so that the line ending does not change"));
  }

  void take(std::span<const std::string> paths, Output& output) {
    Input input(
        paths, script_.dialect, options_.unbuffered,
        {.on_error =
             [&](const std::string& path, const InputError& error) {
               // A partly read file must not replace the original.
               if (&output != &output_) fail(error.what());
               if (access(path.c_str(), R_OK) == 0 || path == "-" || is_fatally_missing(path))
                 fail(prefix_for(Place{{}, display_name(path)}), error.what());
               report(path, error.what());
             },
         .before_waiting =
             [&] {
               if (interpreter_) flush();
             },
         .on_file_start = [&](std::string_view text) { hint_about_crlf(text); },
         .outputs = &output == &output_ ? &files_.written() : nullptr});
    if (!interpreter_) return chunk_runner_.run(input, output);
    quit_ = interpreter_->run(input, output);
    if (quit_) input.give_back();
  }

  void edit_each_file() {
    const std::vector<EditedFile> files = distinct_files(options_.files);
    const EditOptions editing{.replace_method = ReplaceMethod::kByRenameWhateverItsMode,
                              .backup_name = backup_name_for(options_.backup),
                              .backs_up_unchanged = true};
    for (const auto& [path, problem] : find_backup_conflicts(files, editing.backup_name))
      fail(printable(path), ": ", problem, "; no file was changed");

    // As in GNU sed, only a file that cannot be opened lets the run go on.
    std::exception_ptr failure;
    std::string failed_path;
    const auto on_failure = [&](const std::string& path, const std::exception_ptr& error) {
      if (!is_fatally_missing(path) && access(path.c_str(), R_OK) != 0) {
        report(path, system_message(errno));
        return true;
      }
      failure = error;
      failed_path = path;
      return false;
    };
    if (options_.diff) {
      diff_files(files, std::bind_front(&Run::show_diff, this), on_failure);
    } else {
      const auto make_edit = [this](bool /*has_other_threads*/) -> EditFunction {
        return std::bind_front(&Run::edit, this);
      };
      edit_files(files, editing, make_edit, on_failure, reporter_);
    }
    if (failure) rethrow_with_path(failure, failed_path);
  }

  EditResult edit(const std::string& path, const Destination& write, Listener& /*listener*/) {
    if (interpreter_) interpreter_->start_afresh();
    Output output(script_.dialect, false, write);
    const std::string source = path == "-" ? "./-" : path;
    take({&source, 1}, output);
    output.flush();
    return {.on_done = [this](std::span<const std::string> /*changed*/) { return !quit_; }};
  }

  bool show_diff(const std::string& path) {
    if (options_.printed_to.contains(path)) {
      report(path,
             "this input file is also the output; remove it from the file list, or write the diff "
             "to another file");
      return true;
    }
    std::string after;
    edit(
        path, [&](std::string_view bytes) { after += bytes; }, reporter_);
    write_diff(path, after, options_.color, write_);
    return !quit_;
  }

  const Script& script_;
  const Options& options_;
  Reporter& reporter_;
  Output::Write write_;
  Output output_;
  SideFiles files_;
  ChunkRunner chunk_runner_;
  std::optional<Interpreter> interpreter_;  // Set if the script has to run on one thread.
  std::optional<int> quit_;
  bool has_missed_input_ = false;
  bool has_hinted_ = false;
};

}  // namespace

int run(const Script& script, const Options& options, const File& standard_output,
        Reporter& reporter) {
  if (options.in_place && !options.diff) refuse_writing_to_inputs(script, options.files);
  return Run(script, options, standard_output, reporter).run();
}

}  // namespace tstr::sed
