#include "ops/position_checks.h"

#include "base/message.h"

namespace tstr {
namespace {

using Origin = FieldList::Origin;

/// Returns the position as the user wrote it, if another column has that as its name.
std::optional<std::string> as_name_of_other_column(const Bound& bound, Origin origin,
                                                   ColumnNames& columns) {
  if (bound.kind == Bound::Kind::kName) return std::nullopt;
  const std::string word = origin == Origin::kExpression && bound.text == "end" ? "NF" : bound.text;
  const std::span<const size_t> named = columns.loose_matches(word);
  const size_t position = indices_of({bound, bound}, columns.all().size()).second;
  if (named.empty() || std::find(named.begin(), named.end(), position) != named.end())
    return std::nullopt;
  return word;
}

}  // namespace

std::optional<InputWarning> find_positions_that_are_names(const std::deque<FieldList>& lists,
                                                          ColumnNames& columns) {
  std::vector<std::string> words;
  for (const FieldList& list : lists) {
    if (list.origin != Origin::kList && list.origin != Origin::kExpression) continue;
    for (const SelectedRange& range : list.ranges) {
      for (const Bound* const bound : {&range.first, &range.last}) {
        if (auto word = as_name_of_other_column(*bound, list.origin, columns))
          words.push_back(std::move(*word));
      }
    }
  }
  if (words.empty()) return std::nullopt;
  const size_t named = columns.loose_matches(words[0]).front();
  std::string text =
      cat(words[0], " is read as a position here, but it is also the name of column ", named);
  return InputWarning{InputWarning::Kind::kPositionIsName, std::move(text), 0, std::move(words)};
}

}  // namespace tstr
