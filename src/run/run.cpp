#include "run/run.h"

namespace tstr {

Result run_job(const Job& job, const File& output, Reporter& reporter) {
  const Destination write = [&](std::string_view bytes) { output.write(bytes); };
  switch (job.mode) {
    case Mode::kStream:
    case Mode::kCheckOutput: break;
    case Mode::kList: return run_listing(job, write, reporter);
    case Mode::kInPlace:
    case Mode::kConfirm: return run_in_place(job, write, reporter);
    case Mode::kDiff: return run_diff(job, write, reporter);
    case Mode::kCheck: return run_check(job, write, reporter);
  }
  return run_to_stream(job, output, reporter);
}

Outcome run_source(const Job& job, Source& source, const Destination& output, Listener& listener) {
  Reader reader(source, job.input, job.takes_pieces());
  ChainRunner runner(job, job.output.encoding_for(reader.encoding(), false), job.threads, output,
                     listener);
  if (job.texts.empty()) {
    runner.take(reader, "(text)");
  } else {
    runner.take(job.texts);
  }
  return runner.finish();
}

bool is_left_out_of_walk(const InputPaths& paths, const InputFile& file, const FileSource& source,
                         Reader& reader, Listener& listener) {
  return file.is_found &&
         (paths.not_walked.contains(source.status()) ||
          warn_of_unsupported_compression(reader, file.path, listener) || reader.looks_binary());
}

bool skips_as_binary(const InputOptions& input, Reader& reader, std::string_view name,
                     Listener& listener) {
  if (input.raw || input.records == Records::kNulTerminated || !reader.looks_binary()) return false;
  listener.warning(
      {{}, name},
      {"skipped this file because it looks binary (it contains a NUL byte)", Problem::kBinaryFile});
  return true;
}

std::optional<std::vector<EditedFile>> files_to_edit(const std::vector<std::string>& paths,
                                                     const EditOptions& options,
                                                     Reporter& reporter) {
  std::vector<EditedFile> files = distinct_files(paths);
  bool all_fit = true;
  const auto refuse = [&](const std::string& path, const Message& problem) {
    reporter.error({{}, path.empty() ? "''" : std::string_view(path)},
                   {problem, ". No file was changed"});
    all_fit = false;
  };
  for (const EditedFile& file : files) {
    if (file.kind == EditedFile::Kind::kDirectory) {
      refuse(file.names.front(), {"is a directory", Problem::kDirectoryToEdit});
    } else if (file.kind != EditedFile::Kind::kRegular) {
      refuse(file.names.front(), file.problem);
    }
  }
  for (const auto& [path, problem] : find_backup_conflicts(files, options.backup_name))
    refuse(path, problem);
  if (!all_fit) return std::nullopt;
  return files;
}

bool can_edit_named_files(const Job& job, Reporter& reporter) {
  std::vector<std::string> named = job.files.named;
  if (job.files.walk) std::erase_if(named, is_directory);
  return files_to_edit(named, job.edit_options(), reporter).has_value();
}

}  // namespace tstr
