#include "awk/streams/in_place.h"

#include <unistd.h>

#include <set>

#include "files/unified_diff.h"
#include "util/shell_word.h"

namespace tstr::awk {
namespace {

BackupName with_suffix(const std::string& suffix) {
  if (suffix.empty()) return nullptr;
  return [suffix](const std::string& path) { return path + suffix; };
}

[[noreturn]] void fail_as_named_twice(const std::string& path) {
  fail(printable(path),
       ": this file is named twice, so it would be edited twice; to only read it the first time, "
       "write inplace::enable=0 ",
       shell_word(path), " inplace::enable=1 ", shell_word(path));
}

void with_file_in_errors(const std::string& path, auto action) {
  try {
    action();
  } catch (const Error& error) {
    fail(printable(path), ": ", error);
  }
}

}  // namespace

void InPlaceEditor::plan(std::span<const std::string> paths, const std::string& backup_suffix) {
  std::set<std::string_view> seen;
  for (const std::string& path : paths) {
    if (!seen.insert(path).second) fail_as_named_twice(path);
    if (path.size() > 1 && path[0] == '-' && access(path.c_str(), F_OK) != 0)
      fail(printable(path),
           " is taken as a file name, because options must come before the program; "
           "no file was changed");
  }
  const std::vector<EditedFile> files = distinct_files(paths);
  for (const auto& [path, problem] : find_backup_conflicts(files, with_suffix(backup_suffix)))
    fail(printable(path), ": ", problem, "; no file was changed");
  // patch separates hard links, so each of them needs its own diff.
  if (options_.shows_diff) return;
  for (const EditedFile& file : files) {
    if (file.names.size() > 1) hard_links_[file.names.front()] = file.names;
  }
}

bool InPlaceEditor::begin(const std::string& path, const std::string& backup_suffix) {
  struct stat status {};
  const bool is_standard_input = path == "-" || path == "/dev/stdin";
  // A missing file or a directory is reported when it is opened.
  if (!is_standard_input && (stat(path.c_str(), &status) != 0 || S_ISDIR(status.st_mode)))
    return true;
  if (!S_ISREG(status.st_mode)) {
    const std::string cause = "not a regular file, so it cannot be edited in place";
    if (options_.shows_diff) fail(printable(display_name(path)), ": ", cause, "; name a file");
    listener_.warning({{}, display_name(path)}, {cause, "; printing the result instead"});
    return true;
  }
  if (const auto [earlier, is_new] = edited_.try_emplace(entry_of(path), path); !is_new) {
    if (earlier->second == path) fail_as_named_twice(path);
    return false;
  }
  if (options_.shows_diff && streams_.prints_to(path))
    fail(printable(path), ": this input file is also the output; write the diff to another file");
  if (!options_.shows_diff) {
    with_file_in_errors(path, [&] {
      edit_.emplace(path, EditOptions{.replace_method = ReplaceMethod::kByRenameWhateverItsMode,
                                      .backup_name = with_suffix(backup_suffix),
                                      .backs_up_unchanged = true});
    });
  }
  streams_.divert(status, [this](std::string_view bytes) {
    is_empty_ = false;
    if (edit_) return with_file_in_errors(path_, [&] { edit_->write(bytes); });
    content_ += bytes;
  });
  path_ = path;
  was_empty_ = status.st_size == 0;
  is_empty_ = true;
  stopped_by_ = {};
  return true;
}

bool InPlaceEditor::warn_of_loss(const std::string& path) {
  const std::string_view is = options_.shows_diff ? "would be" : "is";
  if (!stopped_by_.empty()) {
    listener_.warning({{}, path}, {stopped_by_, " left part of this file unread, so that part ", is,
                                   " removed; to keep it, print the remaining lines instead"});
  } else if (is_empty_ && !was_empty_) {
    listener_.warning(
        {{}, path},
        {"nothing was printed while this file was read, so it ", is,
         " emptied; to print into it after its last line, use ENDFILE and not END, or to "
         "only read it, put inplace::enable=0 before it and inplace::enable=1 after it"});
  } else {
    return false;
  }
  return true;
}

void InPlaceEditor::finish() {
  if (!is_editing()) return;
  streams_.end_diversion();
  const std::string path = std::exchange(path_, {});
  const bool keeps_original = warn_of_loss(path);
  with_file_in_errors(path, [&] {
    if (!edit_) {
      Output& output = streams_.standard_output();
      write_diff(path, std::exchange(content_, {}), options_.color, [&](std::string_view bytes) {
        output.buffer().append(bytes);
        output.end_statement();
      });
      return;
    }
    std::vector<std::string> names = hard_links_[path];
    if (names.empty()) names.push_back(path);
    for (const std::string& name : names) edited_.try_emplace(entry_of(name), path);
    edit_->commit(std::move(names), keeps_original, directories_, listener_);
    edit_.reset();
  });
}

}  // namespace tstr::awk
