#include "table/column_names.h"

#include <algorithm>

#include "unicode/letter_case.h"
#include "unicode/normalize.h"
#include "util/message.h"

namespace tstr {
namespace {

std::string format_names(const std::vector<std::string>& names) {
  constexpr size_t kMostShown = 100;
  std::string text;
  for (size_t i = 0; i < std::min(names.size(), kMostShown); ++i)
    text += cat(i > 0 ? ", " : "", quote(names[i]));
  return names.size() > kMostShown ? text + "..." : text;
}

std::span<const size_t> find_in_index(auto& index, const std::vector<std::string>& names,
                                      std::string_view name, auto form_of) {
  if (index.empty()) {
    for (size_t i = 0; i < names.size(); ++i) index[form_of(names[i])].push_back(i + 1);
  }
  const auto found = index.find(form_of(name));
  return found == index.end() ? std::span<const size_t>() : found->second;
}

}  // namespace

std::string loose_name(std::string_view name) {
  const auto is_blank = [](utf8::Character c) {
    return c.code == 0 || in_class(c.code, CharClass::kSpace);
  };
  while (!name.empty() && is_blank(utf8::decode(name, 0)))
    name.remove_prefix(utf8::decode(name, 0).size);
  while (!name.empty() && is_blank(utf8::decode_before(name, name.size())))
    name.remove_suffix(utf8::decode_before(name, name.size()).size);
  if (utf8::is_ascii(name)) return fold(name, Folding::kUnicode);
  Buffer normal;
  make_normalizer("nfc")(name, normal);
  return fold(normal.view(), Folding::kUnicode);
}

std::string UniqueNames::take(std::string_view wanted) {
  std::string name(wanted);
  while (!last_suffix_.try_emplace(name, 1).second)
    name = cat(wanted, '_', ++last_suffix_[std::string(wanted)]);
  return name;
}

std::vector<std::string> UniqueNames::take_all(std::vector<std::string> wanted) {
  for (std::string& name : wanted) name = take(name);
  return wanted;
}

std::span<const size_t> ColumnNames::loose_matches(std::string_view name) {
  return find_in_index(loose_, names_, name, loose_name);
}

size_t ColumnNames::position_of(const std::string& name, bool is_tsv) {
  std::span<const size_t> found = find_in_index(
      exact_, names_, name, [](std::string_view exact) { return std::string(exact); });
  if (found.empty()) found = loose_matches(name);
  if (found.size() == 1) return found.front();
  if (found.empty()) {
    Message cause;
    if (names_.size() == 1) cause = is_tsv ? Problem::kOnlyOneTsvColumn : Problem::kOnlyOneColumn;
    if (is_tsv && !loose_matches(cat('"', name, '"')).empty()) cause = Problem::kQuotedTsvName;
    fail("unknown column ", quote(name),
         names_.size() == 1 ? "; the only column is " : "; the columns are ", format_names(names_),
         cause);
  }
  fail("ambiguous column name ", quote(name), ": it could be column ", found[0], " or ", found[1],
       " of ", format_names(names_), "; use the column number instead");
}

}  // namespace tstr
