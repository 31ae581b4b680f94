#include "table/unit_watch.h"

#include <algorithm>
#include <utility>

#include "table/layout.h"

namespace tstr {
namespace {

size_t count_occurrences(std::string_view text, std::string_view part) {
  size_t count = 0;
  for (size_t at = 0; (at = text.find(part, at) + 1) > 0;) ++count;
  return count;
}

}  // namespace

void UnitWatch::note_unit(std::string_view text, const Quantity& quantity) {
  read_by_edit_.try_emplace(std::string(quantity.symbol), text);
  const auto field = std::ranges::find_if(
      fields_, [&](std::string_view one) { return one.data() == text.data(); });
  // Text that an expression has built is in no column.
  if (field == fields_.end() && !fields_.empty()) return;
  const auto index = static_cast<size_t>(field - fields_.begin());
  const std::string column = index < layout_.names().size() ? layout_.names()[index] : cat(index);
  auto first = first_in_column_.find(column);
  if (first == first_in_column_.end())
    first_in_column_.emplace(column, Seen{std::string(text), std::string(quantity.dimension())});
  else if (first->second.dimension != quantity.dimension())
    fail(quote(text), " cannot be used with ", quote(first->second.text),
         " from the same column, because their units differ; convert them to one unit first");
}

void UnitWatch::note_unread(std::string_view text) {
  if (!has_warned_ && split_unit(text))
    warn_once({quote(text), " is treated as text", Problem::kNumberWithUnit});
}

void UnitWatch::finish_edit(std::string_view before, std::string_view after) {
  for (const auto& [symbol, text] : read_by_edit_) {
    if (count_occurrences(after, symbol) < count_occurrences(before, symbol))
      warn_once({"the edit drops the unit of ", quote(text), ", because results are plain numbers",
                 Problem::kUnitDropped});
  }
}

void UnitWatch::warn_once(Message message) {
  if (!std::exchange(has_warned_, true)) layout_.warnings.push_back({std::move(message)});
}

}  // namespace tstr
