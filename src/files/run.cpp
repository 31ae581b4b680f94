#include "files/run.h"

#include <sys/stat.h>

#include <algorithm>

#include "base/message.h"
#include "base/shell_word.h"
#include "system/paths.h"

namespace tstr {
namespace {

/// .orig, or else the first .orig.N that no name of the file has beside it.
std::string free_suffix(const std::string& path, std::span<const std::string> links) {
  for (size_t number = 0;; ++number) {
    std::string suffix = number == 0 ? ".orig" : cat(".orig.", number);
    const auto is_taken = [&](const std::string& name) {
      struct stat status {};
      return lstat((follow_links(name) + suffix).c_str(), &status) == 0;
    };
    if (!is_taken(path) && std::none_of(links.begin(), links.end(), is_taken)) return suffix;
  }
}

}  // namespace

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

bool is_left_out_of_walk(const InputFile& file, Reader& reader, Listener& listener) {
  return file.is_found &&
         (warn_of_unsupported_compression(reader, file.path, listener) || reader.looks_binary());
}

bool skips_as_binary(const Job& job, Reader& reader, std::string_view name, Listener& listener) {
  if (job.input.raw || job.input.records == Records::kNulTerminated || !reader.looks_binary())
    return false;
  listener.warning({{}, name},
                   "skipped, as a NUL shows it to be binary; -raw edits it as bytes, and -encoding "
                   "reads UTF-16");
  return true;
}

void replace_file(const Job& job, AtomicFile& file, std::span<const std::string> links,
                  bool is_doubtful, ChangedFolders& folders, Listener& listener) {
  const bool keeps_original = is_doubtful && !job.backup;
  const std::optional<std::string> suffix =
      keeps_original ? free_suffix(file.path(), links) : job.backup;
  file.commit(links, suffix, folders);
  if (keeps_original)
    listener.note({{}, file.name()},
                  cat("the old text is kept; before you try again, put it back: mv ",
                      shell_word(file.path() + *suffix), ' ', shell_word(file.path())));
  if (job.replacing == Replacing::kByRename && file.links() > 1 + links.size()) {
    listener.warning({{}, file.name()},
                     "its other hard links keep the old content; -rewrite writes through them");
  }
}

}  // namespace tstr
