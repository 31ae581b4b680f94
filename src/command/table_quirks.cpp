#include "command/table_quirks.h"

#include "simd/ascii.h"

namespace tstr::advice {
namespace {

bool is_quoted(std::string_view cell) {
  return cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"');
}

bool is_letter(char c) { return ascii::is_alnum(c) || byte_of(c) >= 0x80; }

/// Whether the key has a blank at one end that looks accidental, as when the value has none there.
bool has_stray_blank(std::string_view key, std::string_view value, bool takes_words) {
  if (key.size() < 2 || value.empty()) return false;
  return (key.front() == ' ' && is_letter(key[1]) && (takes_words || is_letter(value.front()))) ||
         (key.back() == ' ' && is_letter(key[key.size() - 2]) &&
          (takes_words || is_letter(value.back())));
}

}  // namespace

std::optional<TableQuirks> find_quirks(const std::string& path,
                                       std::span<const Pairs::value_type> pairs, bool takes_words) {
  std::optional<TableQuirks> quirks;
  for (const auto& [key, rest] : pairs) {
    const std::string_view value = std::string_view(rest).substr(0, rest.find('\t'));
    // The value of a placeholder such as @NAME@ may well be a string in quotes.
    const bool has_quotes = is_quoted(key) || (is_quoted(value) && key.find_first_of("@${%") != 0);
    const bool has_blanks = has_stray_blank(key, value, takes_words);
    const bool has_more = !key.empty() && rest.size() > 1 && value.size() < rest.size();
    if (!has_quotes && !has_blanks && !has_more) continue;
    if (!quirks) quirks = {path, key};
    quirks->has_quotes |= has_quotes;
    quirks->has_blanks |= has_blanks;
  }
  return quirks;
}

}  // namespace tstr::advice
