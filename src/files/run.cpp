#include "files/run.h"

#include <algorithm>

#include "base/message.h"
#include "system/folder.h"

namespace tstr {

Result run_job(const Job& job, const File& output, Reporter& reporter) {
  const Destination write = [&](std::string_view bytes) { output.write(bytes); };
  if (job.in_place) return run_in_place(job, write, reporter);
  if (job.diff) return run_diff(job, write, reporter);
  if (job.check && !job.output) return run_check(job, write, reporter);
  if (job.lists && !job.check) return run_listing(job, write, reporter);
  return run_to_stream(job, output, reporter);
}

Encoding output_encoding(const Job& job, const Encoding& input, bool keeps) {
  if (job.to) return *job.to == "same" ? input : Encoding::named(*job.to);
  return keeps ? input : Encoding();
}

bool keeps_encoding(const Job& job) {
  if (!job.to || *job.to == "same") return true;
  return job.input.encoding && Encoding{*job.to}.is_alias_of({*job.input.encoding});
}

Outcome run_source(const Job& job, Source& source, const Destination& output, Listener& listener) {
  Reader reader(source, job.input, job.takes_pieces());
  ChainRunner runner(job, output_encoding(job, reader.encoding(), false), job.threads, output,
                     listener);
  if (job.texts.empty()) {
    runner.take(reader, "(text)");
  } else {
    runner.take(job.texts);
  }
  return runner.finish();
}

bool is_left_out_of_walk(const Job& job, const InputFile& file, const FileSource& source,
                         Reader& reader, Listener& listener) {
  return file.is_found &&
         (job.not_walked.contains(source.status()) ||
          warn_of_unsupported_compression(reader, file.path, listener) || reader.looks_binary());
}

bool skips_as_binary(const Job& job, Reader& reader, std::string_view name, Listener& listener) {
  if (job.input.raw || job.input.records == Records::kNulTerminated || !reader.looks_binary())
    return false;
  listener.warning({{}, name}, {"skipped, as a NUL shows it to be binary", Problem::kBinaryFile});
  return true;
}

EditOptions edit_options(const Job& job) {
  EditOptions options{.replacing = job.replacing,
                      .is_parallel = order_of(job.steps) != Order::kRun && !job.confirm,
                      .threads = job.threads};
  if (job.backup)
    options.backup_name = [suffix = *job.backup](const std::string& path) { return path + suffix; };
  return options;
}

std::optional<std::vector<EditedFile>> files_to_edit(const std::vector<std::string>& paths,
                                                     const Job& job, Reporter& reporter) {
  std::vector<EditedFile> files = distinct_files(paths);
  bool all_fit = true;
  const auto refuse = [&](const std::string& path, const Message& problem) {
    reporter.error({{}, path.empty() ? "''" : std::string_view(path)},
                   {problem, "; no file was changed"});
    all_fit = false;
  };
  for (const EditedFile& file : files) {
    if (file.kind == EditedFile::Kind::kDirectory) {
      refuse(file.names.front(), {"this is a directory", Problem::kDirectoryToEdit});
    } else if (file.kind != EditedFile::Kind::kRegular) {
      refuse(file.names.front(), file.problem);
    }
  }
  for (const auto& [path, problem] : find_backup_conflicts(files, edit_options(job).backup_name))
    refuse(path, problem);
  if (!all_fit) return std::nullopt;
  return files;
}

bool can_edit_named_files(const Job& job, Reporter& reporter) {
  std::vector<std::string> named = job.files;
  if (job.walk) std::erase_if(named, is_folder);
  return files_to_edit(named, job, reporter).has_value();
}

}  // namespace tstr
