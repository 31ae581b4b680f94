// Finds where a chunk of JSON can end, so that no record is cut in two. This runs on one thread, so
// it does as little as it can, and leaves the validation to the thread that gets the chunk.
#pragma once

#include <string_view>

namespace tstr::json {

class ChunkCutter {
 public:
  /// `is_array` if the records are the elements of an array, whose [ has already been read.
  explicit ChunkCutter(bool is_array) : is_array_(is_array) {}

  /// `bytes` extends those of the last call. Returns an offset between two records, or 0 if more
  /// bytes are needed. In an array, it is the start of an element. If the text cannot be valid,
  /// this returns all of it, so that the error is reported without waiting for more.
  size_t find_end(std::string_view bytes);

 private:
  void skip_whole_lines(std::string_view bytes);
  // These two return false if the text cannot be valid.
  bool take_in_record(char c);
  bool take_between_records(char c);

  bool is_array_;
  size_t at_ = 0;
  size_t end_ = 0;
  size_t depth_ = 0;
  bool is_in_string_ = false;
  bool is_escaped_ = false;
  bool follows_record_ = false;    // On the same line.
  bool is_in_other_line_ = false;  // A comment, or else an error.
  bool is_array_closed_ = false;
};

}  // namespace tstr::json
