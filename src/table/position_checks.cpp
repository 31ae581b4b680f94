#include "table/position_checks.h"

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

/// The indices of the columns that a range selects. A single one need not exist.
std::pair<size_t, size_t> columns_in(const SelectedRange& range, const ColumnNames& columns) {
  const auto [begin, end] = indices_of(range, columns.all().size());
  return {begin,
          range.is_single ? begin + 1 : std::max(begin, std::min(end, columns.all().size()))};
}

std::string name_at(size_t index, size_t end, const ColumnNames& columns) {
  return index < std::min(end, columns.all().size()) ? columns.all()[index] : "";
}

/// Whether `other` has a column of this name, but not at this index.
bool has_moved(const std::string& name, size_t index, ColumnNames& other) {
  const std::span<const size_t> positions = other.loose_matches(name);
  return !name.empty() && !positions.empty() &&
         !std::binary_search(positions.begin(), positions.end(), index + 1);
}

std::string described(const std::string& name) {
  return name.empty() ? "a missing or unnamed column" : quote(name);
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
  return InputWarning{{words[0],
                       " is treated as a column position, but it is also the name of column ",
                       named, Message(Message::Slot{Problem::kPositionIsName, words})}};
}

std::optional<InputWarning> PositionsAcrossInputs::check(const std::deque<FieldList>& lists,
                                                         ColumnNames& columns) {
  if (!first_columns_) {
    first_columns_ = columns;
    first_lists_ = lists;
  }
  if (columns.all() == first_columns_->all()) return std::nullopt;
  std::optional<InputWarning> warning;
  const auto compare = [&](const SelectedRange& first_range, const SelectedRange& range) {
    auto [there, first_end] = columns_in(first_range, *first_columns_);
    auto [here, end] = columns_in(range, columns);
    for (; there < first_end || here < end; ++there, ++here) {
      const std::string first = name_at(there, first_end, *first_columns_);
      const std::string name = name_at(here, end, columns);
      if (loose_name(first) == loose_name(name)) continue;
      const std::string difference =
          cat("position ", here + 1, " selects ", described(name), " in this input but ",
              described(first), " in the first input");
      if (has_moved(first, there, columns) || has_moved(name, here, *first_columns_))
        fail(difference, "; the columns are in a different order, so refer to them by name");
      if (!warning) warning = InputWarning{{difference, Problem::kColumnRenamed}};
    }
  };
  for (size_t list = 0; list < lists.size(); ++list) {
    if (lists[list].origin == Origin::kEveryCell) continue;
    for (size_t range = 0; range < lists[list].ranges.size(); ++range)
      compare(first_lists_[list].ranges[range], lists[list].ranges[range]);
  }
  return warning;
}

}  // namespace tstr
