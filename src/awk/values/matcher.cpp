#include "awk/values/matcher.h"

#include "awk/syntax/escapes.h"
#include "system/platform.h"

namespace tstr::awk {
namespace {

/// Returns nothing unless the pattern is a short ASCII text. A long one could take quadratic time.
std::string word_in(const regex::Pattern& pattern) {
  constexpr size_t kLongest = 32;
  if (pattern.groups > 0 || pattern.root.max_length > kLongest) return {};
  std::string word;
  for (const regex::Node* const item : flatten(pattern.root)) {
    const char32_t code = pattern.only_character(*item).value_or(0x80);
    if (code >= 0x80) return {};
    word += static_cast<char>(code);
  }
  return word;
}

/// If this is false, the matches are the same whether the text is read as bytes or as UTF-8.
bool depends_on_encoding(const regex::Pattern& pattern) {
  using Kind = regex::Node::Kind;
  const auto depends = [&](const regex::Node& node) {
    if (node.kind == Kind::kSet)
      return pattern.sets[node.index].intersects(~members_of(CharClass::kAscii));
    return node.kind == Kind::kAssertion && !node.is(regex::Assertion::kStart) &&
           !node.is(regex::Assertion::kEnd);
  };
  return pattern.root.min_length == 0 || any_node(pattern.root, depends);
}

std::optional<ByteClass> class_in(const regex::Pattern& pattern) {
  using Kind = regex::Node::Kind;
  const std::vector<const regex::Node*> items = flatten(pattern.root);
  if (items.size() != 1) return std::nullopt;
  const bool is_repeated =
      items[0]->kind == Kind::kRepeat && items[0]->min == 1 && items[0]->max == regex::kUnbounded;
  const regex::Node& set = is_repeated ? items[0]->child() : *items[0];
  if (set.kind != Kind::kSet) return std::nullopt;
  ByteClass found{{}, is_repeated, true};
  for (const auto [first, last] : pattern.sets[set.index].ranges()) {
    found.is_ascii &= last < 0x80;
    found.members.add(ByteSet::between(first, std::min<char32_t>(last, 0x7F)));
  }
  return found;
}

}  // namespace

Matcher::Matcher(regex::Regex regex, bool is_utf8, InputLines& input)
    : regex_(std::move(regex)),
      needs_widening_(!is_utf8 && depends_on_encoding(pattern())),
      word_(word_in(pattern())),
      class_(class_in(pattern())),
      input_(input) {}

bool Matcher::matches_unsearched(std::string_view text) {
  if (has_searched(text)) return is_matching_line(text);
  return word_.empty() ? regex_.matches(prepare(text)) : text.find(word_) != regex::kNowhere;
}

bool Matcher::try_to_search(std::string_view line) {
  if (std::exchange(asked_generation_, input_.generation) != input_.generation) asked_bytes_ = 0;
  asked_bytes_ += line.size() + 1;
  // Searching all the lines pays only if the program is trying this pattern on many of them.
  constexpr size_t kEnoughToTell = 1024;
  const auto offset = static_cast<size_t>(line.data() - input_.all.data());
  return asked_bytes_ >= kEnoughToTell && asked_bytes_ >= offset / 4 && search_from(line.data());
}

bool Matcher::search_from(const char* line) {
  // Text that needs widening is searched one line at a time.
  if (needs_widening_ && !input_.is_ascii()) return false;
  matching_.search(regex_, {line, input_.all.data() + input_.all.size()});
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
  const auto whole_lines = [](std::string_view text) {
    return text.substr(0, platform::past_last(text, '\n'));
  };
  const std::string_view all = whole_lines(lines);
  input_ = {.all = all,
            .before_last = whole_lines(all.substr(0, all.size() - 1)),
            .generation = input_.generation + 1};
}

std::shared_ptr<Matcher> Matchers::make_for_constant(size_t index) {
  const PatternConstant& constant = constants_[index];
  return ignores_case_ ? for_text(constant.text)
                       : std::make_shared<Matcher>(constant.regex, is_utf8_, input_);
}

const std::shared_ptr<Matcher>& Matchers::for_text(std::string_view text) {
  TextCache<Matcher>& cache = for_texts_[ignores_case_ ? 1 : 0];
  return cache.get(text, [&] {
    if (cache.size() >= most_patterns_) fail("too many patterns are in use");
    try {
      return std::make_shared<Matcher>(compile_pattern(text, is_utf8_, ignores_case_), is_utf8_,
                                       input_);
    } catch (const Error& error) {
      fail("invalid regular expression ", quote(text), ": ", error);
    }
  });
}

}  // namespace tstr::awk
