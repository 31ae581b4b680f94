#include "value/index.h"

#include <algorithm>
#include <optional>

#include "util/message.h"
#include "util/utf8.h"
#include "value/number.h"

namespace tstr {
namespace {

/// The value of "+N" or "-N", where N may have a sign of its own.
std::optional<int64_t> parse_adjustment(std::string_view text) {
  if (text.size() < 2 || (text[0] != '+' && text[0] != '-') || ascii::is_space(text[1])) return {};
  const auto amount = parse_integer(text.substr(1));
  if (!amount) return {};
  return text[0] == '-' ? -amount->clamped() : amount->clamped();
}

}  // namespace

Index Index::parse(std::string_view text) {
  if (text == "end") return kEndIndex;
  if (text.starts_with("end")) {
    if (const auto adjustment = parse_adjustment(text.substr(3))) return {true, *adjustment};
  } else if (const size_t size = integer_prefix(text); size > 0) {
    const int64_t base = expect_integer(text.substr(0, size)).clamped();
    if (size == text.size()) return {false, base};
    const auto adjustment = parse_adjustment(text.substr(size));
    if (adjustment && !ascii::is_space(text[size - 1])) return {false, base + *adjustment};
  }
  fail("invalid index ", quote(text),
       ": expected an integer (counting from 0), end, end-N, end+N, M+N or M-N");
}

int64_t Index::position_in(std::string_view text) const {
  return resolve(from_end ? utf8::length(text) : 0);
}

size_t Index::offset_in(std::string_view text) const {
  return utf8::advance(text, 0, static_cast<size_t>(std::max<int64_t>(position_in(text), 0)));
}

}  // namespace tstr
