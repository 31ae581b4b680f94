// The built-in functions that measure, search and cut strings.
#include "awk/builtins/builtins.h"

namespace tstr::awk {

size_t Builtins::length_of_other(const Value& value) {
  return value.is_array() ? value.array().size()
                          : context_.characters.length(context_.formatter.text(value, out_));
}

size_t Builtins::index(Arguments arguments) {
  const Characters& characters = context_.characters;
  std::string_view whole = text(arguments, 0);
  std::string_view part = text(arguments, 1);
  if (context_.matchers.ignores_case()) {
    out_.clear();
    characters.append_in_case(whole, LetterCase::kLower, out_);
    const size_t middle = out_.size();
    characters.append_in_case(part, LetterCase::kLower, out_);
    whole = out_.view().substr(0, middle);
    part = out_.view().substr(middle);
  }
  if (part.empty()) return 1;
  for (size_t at = 0; at < whole.size(); ++at) {
    // Unlike find(), memmem() takes linear time on any text.
    const void* const found =
        memmem(whole.data() + at, whole.size() - at, part.data(), part.size());
    if (found == nullptr) break;
    at = static_cast<size_t>(static_cast<const char*>(found) - whole.data());
    if (!characters.is_utf8() ||
        (utf8::is_boundary(whole, at) && utf8::is_boundary(whole, at + part.size())))
      return characters.length(whole.substr(0, at)) + 1;
  }
  return 0;
}

/// As in gawk, fractions are dropped, and a start before the string does not shorten the result.
void Builtins::substr(Arguments arguments, Value& result) {
  Characters& characters = context_.characters;
  const auto count_at = [&](size_t position, int64_t least) {
    return static_cast<size_t>(std::max(clamped_integer(arguments[position].to_number()), least));
  };
  const Value& value = arguments[0];
  const std::string_view whole = text(arguments, 0);
  const size_t skipped = count_at(1, 1) - 1;
  const size_t begin = value.holds_text() ? characters.offset(value, skipped)
                                          : characters.advance(whole, 0, skipped);
  const size_t end =
      arguments.size() > 2 ? characters.advance(whole, begin, count_at(2, 0)) : whole.size();
  const std::string_view part = whole.substr(begin, end - begin);
  value.holds_text() ? result.set_view(part, Value::Kind::kString) : result.set_text(part);
}

void Builtins::change_case(Arguments arguments, LetterCase letter_case, Value& result) {
  out_.clear();
  context_.characters.append_in_case(text(arguments, 0), letter_case, out_);
  result.set_text(out_.view());
}

}  // namespace tstr::awk
