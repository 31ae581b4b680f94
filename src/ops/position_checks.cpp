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

std::span<const std::string> names_in(const SelectedRange& range, const ColumnNames& columns) {
  const std::span<const std::string> all = columns.all();
  const auto [begin, end] = indices_of(range, all.size());
  return all.first(std::min(end, all.size())).subspan(std::min({begin, end, all.size()}));
}

bool has_column(ColumnNames& columns, const std::string& name) {
  return !name.empty() && !columns.loose_matches(name).empty();
}

std::string described(const std::string& name) {
  return name.empty() ? "missing or unnamed" : quote(name);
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

std::optional<InputWarning> PositionsAcrossInputs::check(const std::deque<FieldList>& lists,
                                                         ColumnNames& columns) {
  if (!first_columns_) {
    first_columns_ = columns;
    first_lists_ = lists;
  }
  if (columns.all() == first_columns_->all()) return std::nullopt;
  std::optional<InputWarning> warning;
  const auto compare = [&](std::span<const std::string> there, std::span<const std::string> here) {
    for (size_t i = 0; i < std::max(there.size(), here.size()); ++i) {
      const std::string first = i < there.size() ? there[i] : "";
      const std::string name = i < here.size() ? here[i] : "";
      if (loose_name(first) == loose_name(name)) continue;
      const std::string difference =
          cat("a column that is taken by its position is ", described(name), " here but ",
              described(first), " in the first input");
      if (has_column(columns, first) || has_column(*first_columns_, name))
        fail(difference, ", as their columns are in another order; refer to the columns by name");
      if (!warning)
        warning = {InputWarning::Kind::kColumnRenamed,
                   difference + "; if they hold the same thing, add -no-warn"};
    }
  };
  for (size_t list = 0; list < lists.size(); ++list) {
    if (lists[list].origin == Origin::kEveryCell) continue;
    for (size_t range = 0; range < lists[list].ranges.size(); ++range)
      compare(names_in(first_lists_[list].ranges[range], *first_columns_),
              names_in(lists[list].ranges[range], columns));
  }
  return warning;
}

}  // namespace tstr
