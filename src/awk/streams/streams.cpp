#include "awk/streams/streams.h"

#include <fcntl.h>
#include <sys/wait.h>

#include <algorithm>

#include "system/platform.h"
#include "system/temporary_file.h"

namespace tstr::awk {
namespace {

bool is_standard_output(std::string_view name) {
  return name == "/dev/stdout" || name == "-" || name == "/dev/fd/1";
}

/// This is not a SystemError, so that it cannot be mistaken for a failure to open an input.
struct WriteError : Error {
  WriteError(std::string_view name, int number)
      : Error(cat("cannot write to ", name, ": ", system_message(number))), number(number) {}

  int number;
};

auto writing_to(std::string_view name, auto action) {
  try {
    return action();
  } catch (const SystemError& error) {
    throw WriteError(name, error.number());
  }
}

}  // namespace

Streams::Streams(const File& standard_output, Options options)
    : options_(std::move(options)),
      standard_(
          [this, &standard_output](std::string_view bytes) {
            try {
              if (diversion_) return diversion_(bytes);
              writing_to("standard output", [&] { standard_output.write(bytes); });
            } catch (const Error& error) {
              throw StandardOutputError(error);
            }
          },
          isatty(standard_output.descriptor()) != 0 ? 1 : Output::kUsualSize) {
  printed_to_.add_descriptor(standard_output.descriptor());
}

Streams::Stream& Streams::stream_for(Use use, std::string_view name, auto open) {
  Table& table = tables_[use];
  if (const auto found = table.find(name); found != table.end()) return *found->second;
  if (name.empty())
    fail("the name of the ", use == kFileOutput || use == kFileInput ? "file" : "command",
         " is empty; skip the lines that have none, or put a fixed name in double quotes");
  if (name.starts_with("/inet/") || name.starts_with("/inet4/") || name.starts_with("/inet6/"))
    fail("network connections (/inet) are not supported; run this program with gawk");
  auto stream = std::make_unique<Stream>();
  stream->serial = opened_++;
  open(*stream, std::string(name));
  return *table.emplace(name, std::move(stream)).first->second;
}

Output& Streams::output(Redirection redirection, std::string_view name) {
  if (options_.is_sandboxed) fail("--sandbox does not allow printing to a file or a command");
  if (redirection == Redirection::kPipe)
    return *stream_for(kCommandOutput, name, std::bind_front(&Streams::open_output_command, this))
                .output;
  if (is_standard_output(name)) return standard_;
  return *stream_for(kFileOutput, name, [&](Stream& stream, const std::string& path) {
            open_output_file(stream, path, redirection == Redirection::kAppend);
          }).output;
}

void Streams::open_output_file(Stream& stream, const std::string& name, bool appends) {
  const bool is_error_output = name == "/dev/stderr" || name == "/dev/fd/2";
  std::string shown = quote(name);
  if (edited_.contains(name))
    fail("printing to ", shown,
         " would destroy it while it is being edited; remove the redirection, "
         "because plain print already writes the new content");
  const bool is_dropped = options_.is_dry && !is_error_output;
  if (is_dropped && name != "/dev/null") dropped_.insert(name);
  OutputFiles::Handle& file = *writing_to(shown, [&] {
    return &stream.file.emplace(files_, is_dropped ? "/dev/null" : name, appends);
  });
  // With thousands of files, large buffers would take too much memory.
  constexpr size_t kManyFiles = 64;
  constexpr size_t kSmallBuffer = size_t{4} << 10;
  stream.output.emplace(
      [this, &file, is_error_output, shown = std::move(shown)](std::string_view bytes) {
        if (is_error_output) standard_.flush_if_overflowed();
        writing_to(shown, [&] { file.write(bytes); });
      },
      is_error_output || file.is_terminal()      ? 1
      : tables_[kFileOutput].size() < kManyFiles ? Output::kUsualSize
                                                 : kSmallBuffer);
}

void Streams::open_output_command(Stream& stream, const std::string& command) {
  auto [from_parent, to_child] = platform::make_pipe();
  stream.child = start(command, {.input = from_parent.descriptor()});
  stream.is_diverted = diversion_ != nullptr;
  stream.pipe = std::move(to_child);
  stream.output.emplace(
      [&stream, shown = cat("the command ", quote(command))](std::string_view bytes) {
        writing_to(shown, [&] { write_to_program(stream.pipe, bytes); });
      },
      Output::kUsualSize);
}

bool Streams::read(Redirection redirection, std::string_view name, const RecordSeparator& separator,
                   std::string_view& record, std::string_view& terminator) {
  if (options_.is_sandboxed) fail("--sandbox does not allow reading from a file or a command");
  const bool is_command = redirection == Redirection::kPipe;
  const auto open = [&](Stream& stream, const std::string& source) {
    File file;
    if (is_command) {
      File to_parent;
      std::tie(file, to_parent) = platform::make_pipe();
      stream.child = start(source, {.output = to_parent.descriptor()});
    } else {
      if (dropped_.contains(source))
        fail(
            "--diff cannot preview a program that reads back a file which it prints to; try it on "
            "a copy with -i inplace instead");
      try {
        file = open_input(source);
      } catch (const SystemError& error) {
        throw UnreadableInput(std::strerror(error.number()));
      }
    }
    stream.reader.emplace(std::move(file), reader_hooks());
  };
  std::optional<RecordReader>& reader =
      stream_for(is_command ? kCommandInput : kFileInput, name, open).reader;
  // Freeing the descriptor at the end lets a program read any number of files without close().
  if (reader && !reader->next(separator, record)) reader.reset();
  if (reader) terminator = reader->cutter().terminator();
  return reader.has_value();
}

File Streams::open_input(const std::string& path) {
  if (path == "-" || path == "/dev/stdin") return File::duplicate(STDIN_FILENO);
  struct stat status {};
  if (path.find('\0') != std::string::npos) throw SystemError("", EINVAL);
  if (stat(path.c_str(), &status) != 0) throw SystemError("", errno);
  if (S_ISDIR(status.st_mode)) throw SystemError("", EISDIR);
  // Opening a named pipe waits for its writer, but a pipe from the shell's <(...) has one already.
  if (S_ISFIFO(status.st_mode) && !path.starts_with("/dev/fd/")) flush_all();
  return File::open(path, O_RDONLY);
}

RecordReader::Hooks Streams::reader_hooks() {
  return {.before_waiting = std::bind_front(&Streams::before_waiting, this),
          .outputs = &printed_to_};
}

void Streams::flush_for_slow_input() {
  if (tables_[kCommandOutput].empty()) standard_.flush();
}

void Streams::before_waiting(const File& input) {
  // gawk holds its output back until the commands that it prints to have finished. To give the same
  // order, and to spare many small writes, a short pause in the input is waited out first.
  constexpr int kPauseMilliseconds = 50;
  flush_for_slow_input();
  const bool has_others = !tables_[kCommandOutput].empty() || !tables_[kFileOutput].empty();
  if (has_others && !input.is_ready(kPauseMilliseconds)) flush_all();
}

pid_t Streams::start(std::string_view command, StandardStreams streams) {
  flush_all();
  options_.before_command();
  if (diversion_ && streams.output == STDOUT_FILENO) {
    if (!captured_) captured_ = writing_to("a temporary file", create_unnamed_file);
    streams.output = captured_.descriptor();
  }
  return start_program({"/bin/sh", "-c", std::string(command)}, streams);
}

int Streams::wait_for(pid_t child) {
  const int status = wait_for_program(child);
  if (captured_) captured_size_ = captured_.read_pieces(captured_size_, diversion_);
  // These are gawk's codes for a command that was killed.
  constexpr int kKilled = 256;
  if (WIFSIGNALED(status)) return WTERMSIG(status) + kKilled;
  return WEXITSTATUS(status);
}

int Streams::run(std::string_view command) {
  if (options_.is_sandboxed) fail("--sandbox does not allow system()");
  if (!command.empty()) return wait_for(start(command, {}));
  flush_all();
  return 0;
}

std::optional<int> Streams::close(std::string_view name) {
  std::optional<std::pair<size_t, Use>> newest;
  for (const Use use : {kFileOutput, kCommandOutput, kFileInput, kCommandInput}) {
    if (const auto found = tables_[use].find(name); found != tables_[use].end())
      newest = std::max(newest, std::optional(std::pair(found->second->serial, use)));
  }
  if (!newest && !is_standard_output(name)) return std::nullopt;
  if (!newest || newest->second != kFileInput) standard_.flush();
  return newest ? close(newest->second, name) : 0;
}

int Streams::close(Use use, std::string_view name) {
  const auto entry = tables_[use].extract(tables_[use].find(name));
  Stream& stream = *entry.mapped();
  try {
    if (stream.output) stream.output->flush();
  } catch (const WriteError& error) {
    // A command is free to finish without reading all of its input.
    if (!stream.child || error.number != EPIPE) throw;
  }
  if (stream.file) writing_to(quote(entry.key()), [&] { stream.file->close(); });
  stream.pipe = File();
  stream.reader.reset();
  return stream.child ? wait_for(*stream.child) : 0;
}

bool Streams::flush(std::string_view name) {
  if (is_standard_output(name)) standard_.flush();
  bool is_open = is_standard_output(name) || name == "/dev/stderr";
  for (const Use use : {kFileOutput, kCommandOutput}) {
    if (const auto found = tables_[use].find(name); found != tables_[use].end()) {
      found->second->output->flush();
      is_open = true;
    }
  }
  return is_open;
}

void Streams::flush_all() {
  standard_.flush();
  for (const Use use : {kFileOutput, kCommandOutput}) {
    for (const auto& [name, stream] : tables_[use]) stream->output->flush();
  }
}

void Streams::close_each(const std::function<bool(const Stream&)>& is_chosen) {
  std::vector<std::tuple<size_t, Use, std::string>> chosen;
  for (const Use use : {kFileOutput, kCommandOutput, kFileInput, kCommandInput}) {
    for (const auto& [name, stream] : tables_[use]) {
      if (is_chosen(*stream)) chosen.emplace_back(stream->serial, use, name);
    }
  }
  std::sort(chosen.rbegin(), chosen.rend());
  std::exception_ptr first_failure;
  for (const auto& [serial, use, name] : chosen) {
    try {
      close(use, name);
    } catch (const Error&) {
      if (!first_failure) first_failure = std::current_exception();
    }
  }
  if (first_failure) std::rethrow_exception(first_failure);
}

void Streams::close_all() {
  try {
    close_each([](const Stream& /*stream*/) { return true; });
  } catch (const Error&) {
    standard_.flush();
    throw;
  }
  standard_.flush();
}

void Streams::divert(const struct stat& edited, Destination destination) {
  edited_.add(edited);
  standard_.flush();
  diversion_ = std::move(destination);
}

void Streams::end_diversion() {
  // Lines that the program moved to another file must be written before this one is replaced.
  flush_all();
  close_each([](const Stream& stream) { return stream.is_diverted; });
  abandon_diversion();
}

void Streams::abandon_diversion() {
  if (std::exchange(diversion_, nullptr)) standard_.buffer().clear();
  edited_ = {};
  captured_ = File();
  captured_size_ = 0;
}

}  // namespace tstr::awk
