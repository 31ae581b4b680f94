#include "table/json/members.h"

#include "simd/scanner.h"
#include "table/json/values.h"

namespace tstr::json {
namespace {

class TokenSkipper {
 public:
  explicit TokenSkipper(std::string_view text) : text_(text), specials_(kQuoteOrBackslash, text) {}

  /// Whether the last string that was skipped has an escape.
  bool saw_escape() const { return saw_escape_; }

  size_t past_string(size_t at) {
    saw_escape_ = false;
    for (at = specials_.next(at + 1); at < text_.size() && text_[at] == '\\';
         at = specials_.next(at + 2))
      saw_escape_ = true;
    return std::min(at + 1, text_.size());
  }

  size_t past_value(size_t at) {
    if (text_[at] == '"') return past_string(at);
    if (text_[at] == '{' || text_[at] == '[') return past_container(at);
    for (++at; at < text_.size() && !ends_word(text_[at]);) ++at;
    return at;
  }

  /// Skips a colon or a comma, and the whitespace around it.
  size_t past_punctuation(size_t at) const {
    at = skip_spaces(text_, at);
    return at < text_.size() && (text_[at] == ':' || text_[at] == ',') ? skip_spaces(text_, at + 1)
                                                                       : at;
  }

 private:
  static constexpr Fingerprint kQuoteOrBackslash{ByteSet("\"\\")};

  static bool ends_word(char c) { return c == ',' || c == '}' || c == ']' || byte_of(c) <= ' '; }

  size_t past_container(size_t at) {
    for (size_t depth = 0; at < text_.size();) {
      const char c = text_[at];
      at = c == '"' ? past_string(at) : at + 1;
      if (c == '{' || c == '[') ++depth;
      if ((c == '}' || c == ']') && --depth == 0) break;
    }
    return at;
  }

  std::string_view text_;
  Scanner specials_;
  bool saw_escape_ = false;
};

}  // namespace

std::string_view Member::name(Buffer& scratch) const {
  const std::string_view inside = key.size() < 2 ? "" : key.substr(1, key.size() - 2);
  scratch.clear();
  return has_escaped_key ? decoded(inside, scratch) : inside;
}

std::string_view first_value(std::string_view text) {
  // For a single string, this is faster than starting a vector scan.
  const size_t quote = text[0] == '"' ? text.find('"', 1) : std::string_view::npos;
  const bool is_closed = quote != std::string_view::npos && text[quote - 1] != '\\';
  return {text.data(), is_closed ? quote + 1 : TokenSkipper(text).past_value(0)};
}

void list_members(std::string_view text, std::vector<Member>& members) {
  size_t at = skip_spaces(text, 0);
  if (!is_container(text.substr(at))) return;
  const bool has_keys = text[at] == '{';
  TokenSkipper skipper(text);
  for (at = skip_spaces(text, at + 1); at < text.size() && text[at] != '}' && text[at] != ']';) {
    const size_t key_end = has_keys ? skipper.past_string(at) : at;
    const bool has_escaped_key = has_keys && skipper.saw_escape();
    const size_t value = skipper.past_punctuation(key_end);
    if (value == text.size()) return;
    const size_t end = skipper.past_value(value);
    members.push_back(
        {{text.data() + at, key_end - at}, {text.data() + value, end - value}, has_escaped_key});
    at = skipper.past_punctuation(end);
  }
}

std::span<const Member> PathFinder::top_level() {
  if (!top_level_) {
    members_.clear();
    list_members(record_, members_);
    top_level_ = members_.size();
  }
  return {members_.data(), *top_level_};
}

std::string_view PathFinder::find(std::string_view path) {
  if (index_ != nullptr && index_->describes(record_)) {
    if (const std::optional<std::string_view> value = index_->find(path)) return *value;
  }
  found_.clear();
  return search(0, top_level().size(), path, false, found_) ? found_[0].value : std::string_view();
}

/// The elements of an array, which starts at `first`, are named by their indexes.
bool PathFinder::has_name(size_t index, size_t first, std::string_view name) {
  const Member& member = members_[index];
  if (member.key.empty()) return name == cat(index - first);
  return (member.key.size() == name.size() + 2 || member.has_escaped_key) &&
         member.name(name_) == name;
}

/// Searches the members from `begin` to `end`, trying ever shorter parts of the path as their key.
bool PathFinder::search(size_t begin, size_t end, std::string_view path, bool takes_duplicates,
                        std::vector<Member>& found) {
  const size_t found_before = found.size();
  for (size_t size = path.size(); size != std::string_view::npos && found.size() == found_before;
       size = path.substr(0, size).rfind('.')) {
    for (size_t index = end; index-- > begin;) {
      if (!has_name(index, begin, path.substr(0, size))) continue;
      if (size == path.size()) {
        found.push_back(members_[index]);
      } else {
        const size_t inner = members_.size();
        list_members(members_[index].value, members_);
        search(inner, members_.size(), path.substr(size + 1), takes_duplicates, found);
        members_.resize(inner);
      }
      if (!takes_duplicates) break;
    }
  }
  return found.size() > found_before;
}

void append_without(std::string_view record, std::span<const Member> removed, Buffer& out) {
  size_t done = 0;
  for (const Member& member : removed) {
    const auto begin = static_cast<size_t>(member.key.data() - record.data());
    if (begin < done) continue;
    out.append(record.substr(done, begin - done));
    done = static_cast<size_t>(member.value.data() - record.data()) + member.value.size();
    if (const size_t next = skip_spaces(record, done); record.substr(next).starts_with(',')) {
      done = skip_spaces(record, next + 1);
    } else {
      // The last member takes the comma before it along.
      out.truncate(out.view().find_last_not_of(" \t\r\n,") + 1);
    }
  }
  out.append(record.substr(done));
}

}  // namespace tstr::json
