#include "regex/replacement.h"

#include "value/list.h"

namespace tstr::regex {

Replacement Replacement::parse(std::string_view spec, size_t groups) {
  Replacement result;
  for (size_t at = 0; at < spec.size(); ++at) {
    const char escaped = spec[at] == '\\' && at + 1 < spec.size() ? spec[at + 1] : '\0';
    if (spec[at] == '&') {
      result.pieces_.push_back({result.text_.size(), 0});
    } else if (ascii::is_digit(escaped)) {
      const size_t group = ascii::digit_value(spec[++at]);
      if (group <= groups) result.pieces_.push_back({result.text_.size(), group});
    } else if (escaped == '&' || simple_escape(escaped) != '\0') {
      result.text_ += spec[++at] == '&' ? '&' : simple_escape(escaped);
    } else {
      result.text_ += spec[at];
    }
  }
  result.text_.append(Buffer::kSlack, '\0');
  return result;
}

Replacement Replacement::literal(std::string_view text) {
  Replacement result;
  result.text_.append(text).append(Buffer::kSlack, '\0');
  return result;
}

}  // namespace tstr::regex
