#include "table/json/object_writer.h"

#include <algorithm>
#include <utility>

#include "table/json/values.h"

namespace tstr::json {

void ObjectWriter::start(Buffer& out) { start_after("{}", {}, out); }

void ObjectWriter::start_after(std::string_view record, std::span<const Member> members,
                               Buffer& out) {
  members_ = members;
  is_empty_ = members.empty();
  indent_ = "";
  colon_ = ":";
  const char* kept_end = record.data() + (record.find('{') + 1);
  if (!is_empty_) {
    const Member& last = members.back();
    const std::string_view before(record.data(), last.key.data());
    indent_ = before.substr(before.find_last_of("{,") + 1);
    colon_ = {last.key.data() + last.key.size(), last.value.data()};
    if (indent_.empty() && members.size() == 1 && colon_ == ": ") indent_ = " ";
    kept_end = last.value.data() + last.value.size();
  }
  out.append({record.data(), kept_end});
  end_ = {kept_end, record.data() + record.size()};
}

bool ObjectWriter::has_key(std::string_view name) {
  return std::any_of(members_.begin(), members_.end(),
                     [&](const Member& member) { return member.name(name_) == name; });
}

void ObjectWriter::append_key(std::string_view key, Buffer& out) {
  if (!std::exchange(is_empty_, false)) out.append(',');
  out.append(indent_);
  out.append(key);
  out.append(colon_);
}

}  // namespace tstr::json
