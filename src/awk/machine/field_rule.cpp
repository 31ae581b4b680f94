#include "awk/machine/field_rule.h"

#include <charconv>

#include "table/split.h"

namespace tstr::awk {

FieldRule FieldRule::for_separator(std::string_view separator, Matchers& matchers,
                                   const Characters& characters, bool has_paragraphs) {
  if (separator == " ") return {};
  if (separator.empty()) return at_characters(characters);
  if (separator.size() > 1) return at_matches(matchers.for_text(separator));
  if (has_paragraphs)
    return at_matches(
        matchers.for_text(cat(ascii::is_alnum(separator[0]) ? "[" : "[\\", separator, "\n]")));
  return FieldRule(Kind::kBytes, ByteSet(separator));
}

FieldRule FieldRule::at_characters(const Characters& characters) {
  FieldRule rule(Kind::kCharacters);
  rule.characters_ = &characters;
  return rule;
}

FieldRule FieldRule::at_matches(std::shared_ptr<Matcher> separator) {
  if (const std::optional<ByteClass>& bytes = separator->as_class(); bytes && bytes->is_ascii)
    return FieldRule(bytes->is_repeated ? Kind::kRunsOfBytes : Kind::kBytes, bytes->members);
  FieldRule rule(Kind::kSeparators);
  rule.pattern_ = std::move(separator);
  return rule;
}

FieldRule FieldRule::of_matches(std::shared_ptr<Matcher> field) {
  FieldRule rule(Kind::kMatches);
  rule.pattern_ = std::move(field);
  return rule;
}

FieldRule FieldRule::of_widths(std::string_view widths, const Characters& characters) {
  FieldRule rule(Kind::kWidths);
  rule.characters_ = &characters;
  std::vector<std::string_view> items;
  split_at_blanks(widths, SIZE_MAX, items);
  for (const std::string_view& item : items) {
    const auto count_in = [&](std::string_view digits) {
      uint32_t count = 0;
      if (std::from_chars(digits.begin(), digits.end(), count).ptr != digits.end() || count == 0)
        fail(
            "invalid width ", quote(item),
            " in FIELDWIDTHS; use positive numbers such as 3, or 2:3 to skip two characters first, "
            "and * only at the end");
      return count;
    };
    const size_t colon = item.find(':');
    const std::string_view size = item.substr(colon + 1);
    rule.widths_.push_back({colon == std::string_view::npos ? 0 : count_in(item.substr(0, colon)),
                            size == "*" && &item == &items.back() ? SIZE_MAX : count_in(size)});
  }
  return rule;
}

void FieldRule::split_otherwise(std::string_view text, size_t most, FieldSpans& fields) {
  fields.clear(text);
  if (text.empty()) return;
  switch (kind_) {
    case Kind::kRunsOfBytes: return split_at_runs(text, most, fields);
    case Kind::kSeparators: return split_at_matches(text, *pattern_, most, fields);
    case Kind::kWidths: return split_by_widths(text, most, fields);
    case Kind::kCsv: return split_csv(text, most, fields);
    case Kind::kMatches:
      return pattern_->for_each({text}, [&](regex::Span match) {
        fields.push_back(match.in(text));
        return fields.size() < most;
      });
    default:
      for (size_t at = 0; at < text.size() && fields.size() < most;
           at += fields[fields.size() - 1].size())
        fields.push_back(text.substr(at, characters_->is_utf8() ? utf8::decode(text, at).size : 1));
  }
}

[[gnu::flatten]] std::optional<std::string_view> FieldRule::find_from_end(std::string_view text,
                                                                          size_t skipped) const {
  if (kind_ != Kind::kBlanks && kind_ != Kind::kBytes) return std::nullopt;
  const auto ends_in_separator = [&](size_t end) {
    const uint8_t byte = byte_of(text[end - 1]);
    return (kind_ == Kind::kBytes || byte <= ' ') && separators_.contains(byte);
  };
  for (size_t end = text.size();; --skipped) {
    while (kind_ == Kind::kBlanks && end > 0 && ends_in_separator(end)) --end;
    size_t begin = end;
    while (begin > 0 && !ends_in_separator(begin)) --begin;
    if (end == 0 || (begin == 0 && skipped > 0)) return std::nullopt;
    if (skipped == 0) return text.substr(begin, end - begin);
    end = begin - 1;
  }
}

/// Unlike blanks, a run at either end of the text separates an empty field.
void FieldRule::split_at_runs(std::string_view text, size_t most, FieldSpans& fields) const {
  const bool starts_with_run = separators_.contains(byte_of(text.front()));
  fields.split_at_runs(separators_, text, starts_with_run ? most - 1 : most);
  if (starts_with_run) fields.push_front(text.substr(0, 0));
  if (fields.size() < most && separators_.contains(byte_of(text.back())))
    fields.push_back(text.substr(text.size()));
}

void FieldRule::split_by_widths(std::string_view text, size_t most, FieldSpans& fields) const {
  for (size_t end = 0; end < text.size() && fields.size() < std::min(most, widths_.size());) {
    const Width& width = widths_[fields.size()];
    const size_t begin = characters_->advance(text, end, width.skipped);
    end = characters_->advance(text, begin, width.size);
    fields.push_back(text.substr(begin, end - begin));
  }
}

/// This follows gawk and not table/csv.h: a quote opens a field only as its very first byte, and
/// closes it only directly before a comma.
void FieldRule::split_csv(std::string_view text, size_t most, FieldSpans& fields) {
  if (text.find('"') == std::string_view::npos)
    return fields.split_at_each(separators_, text, most);
  unquoted_.assign(text.begin(), text.end());
  fields.clear({unquoted_.data(), text.size()});
  for (size_t at = 0; at <= text.size() && fields.size() < most; ++at) {
    if (at < text.size() && text[at] == '"') {
      fields.push_back(take_quoted_field(text, at));
    } else {
      const size_t begin = std::exchange(at, std::min(text.find(',', at), text.size()));
      fields.push_back({unquoted_.data() + begin, at - begin});
    }
  }
}

/// Moves `at` from the opening quote to the comma after the field, or to the end. The field's text
/// is written over its quoted form in the copy of the row.
std::string_view FieldRule::take_quoted_field(std::string_view text, size_t& at) {
  char* const begin = unquoted_.data() + at;
  char* end = begin;
  for (++at; at < text.size(); ++at) {
    if (text[at] == '"' && (at + 1 == text.size() || text[at + 1] == ',')) {
      ++at;
      break;
    }
    if (text[at] == '"' && text[at + 1] == '"') ++at;
    *end++ = text[at];
  }
  return {begin, end};
}

}  // namespace tstr::awk
