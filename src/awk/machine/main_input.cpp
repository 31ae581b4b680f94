#include "awk/machine/main_input.h"

#include <algorithm>

#include "awk/machine/hints.h"
#include "parallel/threads.h"

namespace tstr::awk {

MainInput::MainInput(Context& context, RunSection run_section)
    : RecordInput(context),
      run_section_(std::move(run_section)),
      may_hint_(context.program.reads_input && context.listener.takes_hints()) {
  const Options& options = context.options;
  if (context.program.tree.edits_in_place)
    editor_.emplace(context.streams, InPlaceEditor::Options{options.shows_diff, options.color},
                    context.listener);
}

bool MainInput::read_on(std::string_view& record) {
  while (!reader_ || !read_from_file(record)) {
    if (reader_) close();
    const std::optional<std::string> path = next_path();
    if (!path) return false;
    open(*path);
  }
  if (!has_records_) start_records(record);
  return true;
}

bool MainInput::read_from_file(std::string_view& record) {
  if (run_threads_ && bytes_before_threads_ == 0 && has_records_) {
    if (reader_->next_in_memory(context_.record_separator, record)) return true;
    let_go_of_buffer();
    bytes_before_threads_ = run_threads_(*reader_);
  }
  return reader_->next(context_.record_separator, record);
}

void MainInput::start_records(std::string_view first) {
  has_records_ = true;
  if (!may_hint_) return;
  if (const std::optional<std::string> hint = hint_for(context_, first, cutter_->rest())) {
    context_.listener.note({{}, *name()}, cat("hint: ", *hint));
    may_hint_ = false;
  }
}

std::optional<std::string> MainInput::operand(int64_t index) const {
  const Value* const value = context_.registers[kArgv].to_array().find(Key(index));
  std::string text = value == nullptr ? "" : context_.text_of(*value);
  return text.empty() ? std::nullopt : std::optional(std::move(text));
}

std::optional<std::string> MainInput::next_path() {
  while (next_operand_ < clamped_integer(context_.registers[kArgc].to_number())) {
    std::optional<std::string> text = operand(next_operand_++);
    if (!text) continue;
    context_.registers[kArgind].set_number(static_cast<double>(next_operand_ - 1));
    if (const std::optional<Assignment> assignment = as_assignment(*text)) {
      context_.assign(*assignment);
      continue;
    }
    const std::vector<std::string>& given = context_.options.operands;
    if (context_.options.is_sandboxed &&
        std::find(given.begin(), given.end(), *text) == given.end())
      fail("--sandbox does not allow adding the file ", quote(*text), " to ARGV");
    has_named_file_ = true;
    return text;
  }
  return std::exchange(has_named_file_, true) ? std::nullopt : std::optional<std::string>("-");
}

void MainInput::open(const std::string& path) {
  if (editor_ && !start_editing(path)) return;
  path_ = path;
  has_records_ = false;
  bytes_before_threads_ = kBytesBeforeThreads;
  context_.registers[kFilename].set_text(path, Value::Kind::kInput);
  context_.registers[kFnr].set_number(0);
  int error = 0;
  try {
    RecordReader::Hooks hooks = context_.streams.reader_hooks();
    hooks.before_refill = [this] { let_go_of_buffer(); };
    hooks.after_refill = [this](std::string_view text) {
      bytes_before_threads_ -= std::min(bytes_before_threads_, text.size());
      if (context_.record_separator.is_newline()) context_.matchers.set_input_lines(text);
    };
    reader_.emplace(context_.streams.open_input(path), std::move(hooks));
    cutter_ = &reader_->cutter();
  } catch (const SystemError& failure) {
    error = failure.number();
  }
  context_.set_errno(error == 0 ? "" : std::strerror(error));
  if (!context_.program.tree[Section::kBeginFile].empty()) context_.record.set_from_input("");
  if (!run_section_(Section::kBeginFile)) {
    if (reader_) skip_file();
  } else if (error == EISDIR) {
    context_.listener.warning({{}, path}, "is a directory, so it was skipped");
  } else if (error != 0) {
    throw SystemError(cat("cannot open ", quote(path)), error);
  }
}

void MainInput::let_go_of_buffer() {
  context_.record.detach();
  context_.matchers.set_input_lines({});
}

void MainInput::close() {
  let_go_of_buffer();
  context_.streams.standard_output().flush_if_overflowed();
  run_section_(Section::kEndFile);
  cutter_ = &own_cutter_;
  reader_.reset();
}

void MainInput::note_if_unread(std::string_view statement) {
  if (reader_ && editor_ && editor_->is_editing() && reader_->has_more())
    editor_->note_unread(statement);
}

void MainInput::skip_file() {
  note_if_unread("nextfile");
  if (reader_) close();
}

bool MainInput::start_editing(const std::string& path) {
  editor_->finish();
  std::string suffix = context_.text_of(context_.global(kInPlaceSuffix));
  if (suffix.empty()) suffix = context_.text_of(context_.global(kOldInPlaceSuffix));
  if (!std::exchange(has_planned_, true)) plan_edits(suffix);
  return !context_.global(kInPlaceEnable).is_true() || editor_->begin(path, suffix);
}

void MainInput::plan_edits(const std::string& suffix) {
  std::vector<std::string> paths;
  bool is_enabled = context_.global(kInPlaceEnable).is_true();
  const int64_t end = clamped_integer(context_.registers[kArgc].to_number());
  for (int64_t index = std::max<int64_t>(next_operand_ - 1, 1); index < end; ++index) {
    const std::optional<std::string> text = operand(index);
    if (!text) continue;
    if (const std::optional<Assignment> assignment = as_assignment(*text)) {
      if (assignment->name == kInPlaceEnable)
        is_enabled = Value(assignment->value, Value::Kind::kInput).is_true();
    } else if (is_enabled) {
      paths.push_back(*text);
    }
  }
  editor_->plan(paths, suffix);
}

void MainInput::finish_editing() {
  if (!editor_) return;
  note_if_unread("exit");
  editor_->finish();
  editor_->sync();
  editor_.reset();
}

}  // namespace tstr::awk
