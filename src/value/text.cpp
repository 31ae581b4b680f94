#include "tstr/text.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "simd/vector_scan.h"
#include "util/message.h"
#include "util/utf8.h"
#include "value/format.h"
#include "value/list.h"

namespace tstr {
namespace {

constexpr size_t kMarkSpacing = 32;

}  // namespace

Text::Text(Text&& other) noexcept { *this = std::move(other); }

Text& Text::operator=(Text&& other) noexcept {
  bytes_ = std::exchange(other.bytes_, {});
  index_ = std::exchange(other.index_, {});
  return *this;
}

Text& Text::assign(std::string_view utf8) {
  bytes_.assign(utf8);
  index_ = {};
  return *this;
}

Text& Text::assign(std::u32string_view code_points) { return *this = Text(code_points); }

std::u32string Text::code_points() const { return utf8::decode_all(bytes_); }

size_t Text::length() const {
  if (index_.bytes == index_.ascii_prefix && index_.bytes < bytes_.size()) {
    index_.ascii_prefix += ascii_prefix(std::string_view(bytes_).substr(index_.bytes));
    index_.bytes = index_.characters = index_.ascii_prefix;
  }
  for (; index_.bytes < bytes_.size(); ++index_.characters) {
    if ((index_.characters - index_.ascii_prefix) % kMarkSpacing == 0) {
      index_.marks.push_back(index_.bytes);
    }
    index_.bytes += utf8::decode(bytes_, index_.bytes).size;
  }
  return index_.characters;
}

size_t Text::offset_of(size_t index) const {
  if (index >= length()) return bytes_.size();
  if (index < index_.ascii_prefix) return index;
  const size_t beyond = index - index_.ascii_prefix;
  return utf8::advance(bytes_, index_.marks[beyond / kMarkSpacing], beyond % kMarkSpacing);
}

void Text::forget_index_from(size_t offset) {
  if (offset >= index_.bytes) return;
  std::vector<size_t>& marks = index_.marks;
  while (!marks.empty() && marks.back() > offset) marks.pop_back();
  index_.ascii_prefix = std::min(index_.ascii_prefix, offset);
  index_.bytes = marks.empty() ? index_.ascii_prefix : marks.back();
  if (!marks.empty()) marks.pop_back();
  index_.characters = index_.ascii_prefix + marks.size() * kMarkSpacing;
}

char32_t Text::at(size_t index) const {
  if (index >= length())
    fail("character index ", index, " is out of range for a text of length ", length());
  return utf8::decode(bytes_, offset_of(index)).code;
}

Text Text::range(size_t first, size_t last) const {
  if (first > last) return {};
  const size_t begin = offset_of(first);
  return Text(
      std::string_view(bytes_).substr(begin, offset_of(std::min(last, length()) + 1) - begin));
}

Text& Text::append(std::string_view utf8) {
  // The new bytes may complete a character that the old ones began.
  if (index_.bytes > 0) forget_index_from(utf8::complete_prefix(bytes_));
  bytes_.append(utf8);
  return *this;
}

Text& Text::append(std::u32string_view code_points) {
  std::string encoded;
  for (const char32_t code : code_points) {
    const bool is_byte = code >= utf8::kInvalidByteBase + 0x80 && code <= utf8::kLastCharacter;
    encoded += utf8::encode(utf8::is_scalar(code) || is_byte ? code : utf8::kReplacement);
  }
  return append(encoded);
}

Text& Text::append_all(std::initializer_list<std::string_view> pieces) {
  return append_all(std::span(pieces));
}

Text& Text::append_limited(std::string_view utf8, size_t bytes, std::string_view ellipsis) {
  const utf8::Limited limited = utf8::limit(utf8, bytes, ellipsis);
  return append_all({limited.kept, limited.ellipsis});
}

Text& Text::append_format(std::string_view format, std::span<const std::string_view> arguments) {
  Buffer formatted;
  Format(format).append(arguments, formatted);
  return append(formatted.view());
}

Text Text::format(std::string_view format, std::span<const std::string_view> arguments) {
  Text text;
  text.append_format(format, arguments);
  return text;
}

std::string Text::spell(double number) {
  std::array<char, 32> digits{};
  std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
  // As in Tcl, a double never looks like an integer; that also keeps the sign of -0.0.
  return text.find_first_not_of("-0123456789") == std::string::npos ? text + ".0" : text;
}

Text& Text::append_typed(std::string_view format, std::span<const std::string> arguments) {
  Buffer formatted;
  Format(format, PrecisionUnit::kBytes)
      .append(std::vector<std::string_view>(arguments.begin(), arguments.end()), formatted);
  return append(formatted.view());
}

void Text::resize(size_t bytes) {
  forget_index_from(utf8::character_start(bytes_, bytes));
  bytes_.resize(bytes);
}

bool Text::try_resize(size_t bytes) noexcept {
  try {
    resize(bytes);
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

Text Text::concat(std::span<const std::string_view> pieces) {
  Buffer joined;
  for (const std::string_view piece : pieces) append_concatenated(joined, piece);
  return Text(joined.view());
}

}  // namespace tstr
