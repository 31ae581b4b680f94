#include "regex/sets/literal_list.h"

namespace tstr::regex {
namespace {

Folding folding_for(const Syntax& syntax) {
  return syntax.nocase ? Folding::kSimple : Folding::kNone;
}

/// Whether two characters that fold alike also match when case is ignored. In Tcl, k does not match
/// the Kelvin sign. In the other dialects, i does not match the Turkish İ and ı.
bool is_other_case(char32_t wanted, char32_t seen, const Syntax& syntax) {
  if (!syntax.follows_tcl()) return seen != U'İ' && seen != U'ı';
  return seen == to_lower(wanted) || seen == to_upper(wanted) || seen == to_title(wanted);
}

/// Returns where `literal` ends if it matches at `at`, or else kNowhere.
size_t end_ignoring_case(std::string_view literal, std::string_view text, size_t at,
                         const Syntax& syntax) {
  for (size_t done = 0; done < literal.size();) {
    if (at == text.size()) return kNowhere;
    const utf8::Character wanted = utf8::decode(literal, done);
    const utf8::Character seen = utf8::decode(text, at);
    if (seen.code != wanted.code && !is_other_case(wanted.code, seen.code, syntax)) return kNowhere;
    done += wanted.size;
    at += seen.size;
  }
  return at;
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

Span LiteralList::confirm(std::string_view text, size_t begin, uint32_t number) const {
  const Syntax& syntax = list_->syntax;
  if (syntax.extent == Extent::kEntire && !syntax.nocase) return {begin, text.size()};
  const auto is_word_character = [&](utf8::Character one) {
    return is_word(one.code, syntax.dialect_word_class());
  };
  const bool takes_words = syntax.extent == Extent::kWords;
  if (!utf8::is_boundary(text, begin) ||
      (takes_words && begin > 0 && is_word_character(utf8::decode_before(text, begin))))
    return {};
  const std::string_view literal = list_->texts[number];
  const size_t end =
      syntax.nocase ? end_ignoring_case(literal, text, begin, syntax) : begin + literal.size();
  if (end == kNowhere || !utf8::is_boundary(text, end) ||
      (takes_words && end < text.size() && is_word_character(utf8::decode(text, end))))
    return {};
  return {begin, end};
}

void LiteralList::hash_lines(std::string_view lines) {
  const std::string_view folded = folded_.assign(lines);
  hashed_.clear();
  for_each_line(folded, [&](size_t begin, size_t end) {
    hashed_.emplace_back(folded.substr(begin, end - begin));
  });
}

}  // namespace tstr::regex
