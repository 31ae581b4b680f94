#include "regex/sets/pattern_list.h"

#include "regex/automata/cache_budget.h"
#include "simd/scanner.h"
#include "util/message.h"

namespace tstr::regex {
namespace {

bool has_any(std::string_view text, const ByteSet& bytes) {
  return std::any_of(text.begin(), text.end(), [&](char c) { return bytes.contains(byte_of(c)); });
}

/// Whether a LiteralList would find exactly what the pattern matches.
bool is_plain_text(std::string_view text, const Syntax& syntax) {
  const bool is_entire = syntax.extent == Extent::kEntire;
  if ((text.empty() && !is_entire) || (is_entire && syntax.anchors_at_lines()) ||
      text.size() > kLongestPattern)
    return false;
  static constexpr ByteSet kLineEnds("\r\n");
  static constexpr ByteSet kSpecial("\r\n\\^$.|?*+()[{");
  if (syntax.literal) return !has_any(text, kLineEnds);
  if (syntax.expanded || has_any(text, kSpecial)) return false;
  if (syntax.dialect == Dialect::kTcl) return true;
  // The other dialects reject invalid bytes, and have rules of their own for the cases of some
  // letters.
  return syntax.nocase ? utf8::is_ascii(text) : utf8::is_valid(text);
}

}  // namespace

PatternList::PatternList(Syntax given) : syntax(std::move(given)) {
  syntax.cache_budget = std::make_shared<CacheBudget>();
}

const Regex* PatternList::add(std::string_view text) {
  bytes += text.size() + 1;
  if (bytes > kMostBytes) fail("the patterns total more than 1 GiB; split them into smaller files");
  const auto number = static_cast<uint32_t>(texts.size());
  texts.push_back(text);
  if (is_plain_text(text, syntax)) {
    literal_numbers.push_back(number);
    return nullptr;
  }
  if (regexes.size() == kMostRegexes)
    fail("there are more than ", kMostRegexes, " regular expressions", Problem::kTooManyPatterns);
  regex_numbers.push_back(number);
  return &regexes.emplace_back(text, syntax);
}

std::optional<PatternList> words_of_alternation(std::string_view text, const Syntax& syntax) {
  constexpr size_t kFewestWords = 200;
  if (syntax.literal || syntax.dialect != Dialect::kTcl || count_byte(text, '|') < kFewestWords)
    return std::nullopt;
  PatternList words(syntax);
  for (size_t at = 0, end = 0; at <= text.size(); at = end + 1) {
    end = std::min(text.find('|', at), text.size());
    if (!is_plain_text(text.substr(at, end - at), syntax)) return std::nullopt;
    words.add(text.substr(at, end - at));
  }
  return words;
}

}  // namespace tstr::regex
