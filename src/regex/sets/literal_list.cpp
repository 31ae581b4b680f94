#include "regex/sets/literal_list.h"

namespace tstr::regex {
namespace {

Folding folding_for(const Syntax& syntax) {
  return syntax.nocase ? Folding::kSimple : Folding::kNone;
}

/// Whether two different characters that fold alike match when case is ignored. In Tcl, k does not
/// match the Kelvin sign. In the other dialects, i does not match the Turkish İ and ı.
bool is_other_case(char32_t wanted, char32_t seen, const Syntax& syntax) {
  if (syntax.ignores_case_as_tcl())
    return seen == to_lower(wanted) || seen == to_upper(wanted) || seen == to_title(wanted);
  return seen != U'İ' && seen != U'ı' && wanted != U'İ' && wanted != U'ı';
}

}  // namespace

LiteralList::LiteralList(std::shared_ptr<const PatternList> list)
    : list_(std::move(list)), folded_(folding_for(list_->syntax)) {
  const std::vector<uint32_t>& numbers = list_->literal_numbers;
  const auto table = std::make_shared<Table>();
  table->keys.reserve(numbers.size());
  table->next_number.resize(list_->texts.size());
  // Going backward leaves each key's patterns in order.
  for (size_t index = numbers.size(); index-- > 0;) {
    if (index >= KeyTable::kAhead) {
      const std::string_view ahead = list_->texts[numbers[index - KeyTable::kAhead]];
      table->keys.prefetch(KeyTable::Hashed(folded_.assign(ahead)));
    }
    const size_t key = table->keys.add(folded_.assign(list_->texts[numbers[index]]));
    table->first_number.resize(table->keys.size(), kNone);
    table->next_number[numbers[index]] = std::exchange(table->first_number[key], numbers[index]);
  }
  if (!numbers.empty() && list_->syntax.extent != Extent::kEntire) {
    std::vector<std::string> keys(table->keys.size());
    for (size_t key = 0; key < keys.size(); ++key) keys[key] = table->keys[key];
    keywords_.emplace(std::move(keys), KeywordOptions{folding_for(list_->syntax), true});
    table->keys = {};
  }
  table_ = table;
}

Span LiteralList::span_within_extent(std::string_view text, size_t begin, uint32_t number) const {
  const Syntax& syntax = list_->syntax;
  if (syntax.extent == Extent::kEntire) return {begin, text.size()};
  const auto rules_out = [&](utf8::Character neighbor) {
    return syntax.extent == Extent::kWords && is_word(neighbor.code, syntax.dialect_word_class());
  };
  if (!utf8::is_boundary(text, begin) || (begin > 0 && rules_out(utf8::decode_before(text, begin))))
    return {};
  const std::string_view literal = list_->texts[number];
  const size_t end =
      syntax.nocase ? utf8::advance(text, begin, utf8::length(literal)) : begin + literal.size();
  if (!utf8::is_boundary(text, end) || (end < text.size() && rules_out(utf8::decode(text, end))))
    return {};
  return {begin, end};
}

bool LiteralList::matches_ignoring_case(std::string_view found, uint32_t number) const {
  for (std::string_view literal = list_->texts[number]; !literal.empty();) {
    if (found.empty()) return false;
    const auto [wanted, wanted_size] = utf8::decode(literal, 0);
    const auto [seen, seen_size] = utf8::decode(found, 0);
    // A key with invalid bytes can be found inside a character, and then does not fold alike.
    if (seen != wanted && (fold(seen, Folding::kSimple) != fold(wanted, Folding::kSimple) ||
                           !is_other_case(wanted, seen, list_->syntax)))
      return false;
    literal.remove_prefix(wanted_size);
    found.remove_prefix(seen_size);
  }
  return true;
}

void LiteralList::hash_lines(std::string_view lines) {
  const std::string_view folded = folded_.assign(lines);
  hashed_.clear();
  for_each_line(folded, [&](size_t begin, size_t end) {
    hashed_.emplace_back(folded.substr(begin, end - begin));
  });
}

}  // namespace tstr::regex
