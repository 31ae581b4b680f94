// Writes a JSON object member by member, either a new one or a record with further members.
#pragma once

#include "table/cell.h"
#include "table/json/members.h"

namespace tstr::json {

class ObjectWriter {
 public:
  void start(Buffer& out);
  /// Copies `record` up to the end of its last member. New ones are laid out as that one is.
  /// Both arguments must stay valid until finish().
  void start_after(std::string_view record, std::span<const Member> members, Buffer& out);
  void finish(Buffer& out) const { out.append(end_); }

  /// Whether the record that is being extended has this key.
  bool has_key(std::string_view name);

  /// Appends a key, which has its quotes, and the colon. The caller then appends the value.
  void append_key(std::string_view key, Buffer& out);

 private:
  std::span<const Member> members_;
  bool is_empty_ = true;
  std::string_view indent_;  // What goes between a comma and a key.
  std::string_view colon_;
  std::string_view end_;
  Buffer name_;
};

}  // namespace tstr::json
