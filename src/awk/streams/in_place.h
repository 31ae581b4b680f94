// Edits the input files in place, or shows the edits as a diff. While a file is being read,
// standard output is its new content.
#pragma once

#include <map>

#include "awk/streams/streams.h"
#include "files/file_editor.h"
#include "system/paths.h"

namespace tstr::awk {

class InPlaceEditor {
 public:
  struct Options {
    bool shows_diff = false;
    bool color = false;
  };

  InPlaceEditor(Streams& streams, Options options, Listener& listener)
      : streams_(streams), options_(options), listener_(listener) {}
  InPlaceEditor(const InPlaceEditor&) = delete;
  InPlaceEditor& operator=(const InPlaceEditor&) = delete;
  /// A file whose edit was not finished keeps its old content.
  ~InPlaceEditor() { streams_.abandon_diversion(); }

  /// Checks the files that are going to be edited, before any of them is changed.
  void plan(std::span<const std::string> paths, const std::string& backup_suffix);

  /// Call this before opening the file. Returns false if it has been edited already under another
  /// name, and must be skipped.
  bool begin(const std::string& path, const std::string& backup_suffix);
  bool is_editing() const { return !path_.empty(); }
  /// Notes that the program has stopped reading the file early, with exit or nextfile.
  void note_unread(std::string_view statement) { stopped_by_ = statement; }
  /// Replaces the file that is being edited, if there is one.
  void finish();
  /// Call this after the last file.
  void sync() const { directories_.sync(); }

 private:
  /// Warns if the edit is likely to lose data by accident, and returns whether it did.
  bool warn_of_loss(const std::string& path);

  Streams& streams_;
  Options options_;
  Listener& listener_;
  std::map<std::string, std::vector<std::string>> hard_links_;  // By the first name of each file.
  std::map<DirectoryEntry, std::string> edited_;                // With the name that was used.
  ChangedDirectories directories_;

  std::string path_;
  std::optional<OpenEdit> edit_;
  std::string content_;  // Only for a diff.
  bool was_empty_ = false;
  bool is_empty_ = true;
  std::string_view stopped_by_;
};

}  // namespace tstr::awk
