#include "awk/values/matcher.h"

#include "awk/syntax/escapes.h"

namespace tstr::awk {
namespace {

/// Returns nothing unless the pattern is a short ASCII text. A long one could take quadratic time.
std::string word_in(const regex::Pattern& pattern) {
  constexpr size_t kLongest = 32;
  if (pattern.groups > 0 || pattern.root.max_length > kLongest) return {};
  std::string word;
  for (const regex::Node* const item : flatten(pattern.root)) {
    if (item->kind != regex::Node::Kind::kSet) return {};
    const char32_t code = pattern.sets[item->index].only().value_or(0x80);
    if (code >= 0x80) return {};
    word += static_cast<char>(code);
  }
  return word;
}

std::optional<AsciiClass> class_in(const regex::Pattern& pattern) {
  using Kind = regex::Node::Kind;
  const std::vector<const regex::Node*> items = flatten(pattern.root);
  if (items.size() != 1) return std::nullopt;
  const bool is_repeated =
      items[0]->kind == Kind::kRepeat && items[0]->min == 1 && items[0]->max == regex::kUnbounded;
  const regex::Node& set = is_repeated ? items[0]->child() : *items[0];
  if (set.kind != Kind::kSet) return std::nullopt;
  AsciiClass found{{}, is_repeated};
  for (const auto [first, last] : pattern.sets[set.index].ranges()) {
    if (last >= 0x80) return std::nullopt;
    found.members.add(ByteSet::between(first, last));
  }
  return found;
}

}  // namespace

Matcher::Matcher(regex::Regex regex, bool is_utf8, const InputLines& input)
    : regex_(std::move(regex)),
      is_utf8_(is_utf8),
      word_(word_in(pattern())),
      class_(class_in(pattern())),
      input_(input) {}

bool Matcher::try_to_search(std::string_view line) {
  if (std::exchange(asked_generation_, input_.generation) != input_.generation) asked_bytes_ = 0;
  asked_bytes_ += line.size() + 1;
  // Searching all the lines pays only if the program is trying this pattern on many of them.
  constexpr size_t kEnoughToTell = 1024;
  const auto offset = static_cast<size_t>(line.data() - input_.all.data());
  if (asked_bytes_ < kEnoughToTell || asked_bytes_ < offset / 2) return false;
  matching_.search(regex_, input_.all.substr(offset));
  searched_generation_ = input_.generation;
  return true;
}

size_t Matcher::wide_offset(size_t offset) const {
  if (!is_widened_) return offset;
  size_t wide = 0;
  for (const char byte : original_.substr(0, offset)) wide += widened_size(byte);
  return wide;
}

size_t Matcher::original_offset(size_t wide_offset) {
  while (wide_cursor_ < wide_offset) wide_cursor_ += widened_size(original_[cursor_++]);
  while (wide_cursor_ > wide_offset) wide_cursor_ -= widened_size(original_[--cursor_]);
  return cursor_;
}

void Matchers::set_input_lines(std::string_view lines) {
  ++input_.generation;
  // Text that needs widening is searched one line at a time.
  input_.all = is_utf8_ || utf8::is_ascii(lines) ? lines.substr(0, lines.rfind('\n') + 1) : "";
}

std::shared_ptr<Matcher> Matchers::make_for_constant(size_t index) {
  const PatternConstant& constant = constants_[index];
  return ignores_case_ ? for_text(constant.text)
                       : std::make_shared<Matcher>(constant.regex, is_utf8_, input_);
}

const std::shared_ptr<Matcher>& Matchers::for_text(std::string_view text) {
  return for_texts_[ignores_case_ ? 1 : 0].get(text, [&] {
    try {
      return std::make_shared<Matcher>(compile_pattern(text, is_utf8_, ignores_case_), is_utf8_,
                                       input_);
    } catch (const Error& error) {
      fail("invalid regular expression ", quote(text), ": ", error);
    }
  });
}

}  // namespace tstr::awk
