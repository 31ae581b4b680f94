// The main input of a program. It works through the files and assignments in ARGV, keeps NR, FNR
// and FILENAME up to date, and runs BEGINFILE and ENDFILE.
#pragma once

#include "awk/machine/record_input.h"
#include "awk/streams/in_place.h"

namespace tstr::awk {

class MainInput final : public RecordInput {
 public:
  /// Runs BEGINFILE or ENDFILE, and returns false if it ended with nextfile.
  using RunSection = std::function<bool(Section section)>;
  /// Runs the rules on as much of the file as it can, but not on its last record. Returns how many
  /// more bytes to read before calling it again.
  using RunThreads = std::function<size_t(RecordReader& reader)>;

  MainInput(Context& context, RunSection run_section);

  /// This is called for large files. It must be set only while the rules are running.
  void use_threads(RunThreads run_threads) { run_threads_ = std::move(run_threads); }
  /// Does what nextfile does.
  void skip_file();
  /// Replaces the last file that is being edited in place. Call this before END.
  void finish_editing();
  /// After an error, this leaves the file that is being edited unchanged.
  void abandon_editing() { editor_.reset(); }

  std::optional<std::string_view> name() const override {
    return reader_ ? std::optional(display_name(path_)) : std::nullopt;
  }

 private:
  bool read_on(std::string_view& record) override;
  bool read_from_file(std::string_view& record);
  void start_records(std::string_view first);
  std::optional<std::string> operand(int64_t index) const;
  /// Carries out the assignments before the next file, and returns its name.
  std::optional<std::string> next_path();
  void open(const std::string& path);
  void let_go_of_buffer();
  void close();
  void note_if_unread(std::string_view statement);
  /// Returns false if the file must be skipped.
  bool start_editing(const std::string& path);
  void plan_edits(const std::string& suffix);

  RunSection run_section_;
  RunThreads run_threads_;
  size_t bytes_before_threads_ = 0;
  int64_t next_operand_ = 1;
  bool has_named_file_ = false;
  std::string path_;
  std::optional<RecordReader> reader_;
  bool has_records_ = false;
  bool may_hint_;
  std::optional<InPlaceEditor> editor_;
  bool has_planned_ = false;
};

}  // namespace tstr::awk
