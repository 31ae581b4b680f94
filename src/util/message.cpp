#include "util/message.h"

#include <algorithm>
#include <system_error>

#include "simd/ascii.h"
#include "util/utf8.h"

namespace tstr {
namespace {

/// Insertions, deletions, substitutions and swaps of neighbors that turn `a` into `b`.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> cost(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      const size_t differs = ascii::to_lower(a[i - 1]) == ascii::to_lower(b[j - 1]) ? 0 : 1;
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + differs});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

Failure::Failure(Message message) : Error(message.text()), message_(std::move(message)) {}

void Message::append(std::string_view text) { text_ += text; }
void Message::append(Problem problem) { slots_.push_back({problem, {}, text_.size()}); }

void Message::append(const Message& other) {
  for (const Slot& slot : other.slots_) slots_.emplace_back(slot).offset += text_.size();
  text_ += other.text_;
}

void Message::append(const std::exception& error) {
  const auto* const failure = dynamic_cast<const Failure*>(&error);
  failure != nullptr ? append(failure->message()) : append(error.what());
}

std::string Message::text_with(Suggest suggest) const {
  std::string text = text_;
  for (auto slot = slots_.rbegin(); slot != slots_.rend(); ++slot)
    text.insert(slot->offset, suggest(slot->problem, slot->facts));
  return text;
}

std::string system_message(int error_number) {
  std::string text = std::generic_category().message(error_number);
  text[0] = ascii::to_lower(text[0]);
  return text;
}

std::string printable(std::string_view text) {
  std::string out;
  for (size_t at = 0; at < text.size();) {
    const auto [code, size] = utf8::decode(text, at);
    if (code == '\n' || code == '\t' || code == '\r') {
      out += code == '\n' ? "\\n" : code == '\t' ? "\\t" : "\\r";
    } else if (code < ' ' || (code >= 0x7F && code < 0xA0) || utf8::is_invalid_byte(code)) {
      out += cat("\\x", ascii::hex_digit(code >> 4), ascii::hex_digit(code));
    } else {
      out += text.substr(at, size);
    }
    at += size;
  }
  return out;
}

std::string octal_escape(char byte) {
  const unsigned code = byte_of(byte);
  return cat('\\', code >> 6, code >> 3 & 7, code & 7);
}

std::string quote(std::string_view text) {
  constexpr size_t kMostCharacters = 60;
  const size_t end = utf8::advance(text, 0, kMostCharacters);
  return cat('"', printable(text.substr(0, end)), end < text.size() ? "...\"" : "\"");
}

std::string alternatives(std::span<const std::string_view> names) {
  std::string out;
  for (size_t i = 0; i < names.size(); ++i) {
    if (i > 0) out += i + 1 == names.size() ? " or " : ", ";
    out += names[i];
  }
  return out;
}

std::string_view nearest(std::string_view word, std::span<const std::string_view> names) {
  constexpr size_t kLongestName = 40;
  if (word.size() > kLongestName) return {};
  std::string_view best;
  size_t best_distance = word.size() / 6 + 2;
  for (const std::string_view name : names) {
    const bool is_part = word.size() >= 3 && (name.starts_with(word) || name.ends_with(word));
    const size_t distance = std::min(edit_distance(word, name), is_part ? 1 : kLongestName);
    if (distance < best_distance && distance < std::max(word.size(), name.size())) {
      best = name;
      best_distance = distance;
    }
  }
  return best;
}

size_t choose(std::string_view what, std::string_view word, std::span<const std::string_view> names,
              Abbreviation abbreviation) {
  std::vector<std::string_view> longer;
  size_t position = 0;
  for (size_t i = 0; i < names.size(); ++i) {
    if (names[i] == word) return i;
    if (abbreviation == Abbreviation::kAllowed && !word.empty() && names[i].starts_with(word)) {
      longer.push_back(names[i]);
      position = i;
    }
  }
  if (longer.size() == 1) return position;
  if (!longer.empty())
    fail("ambiguous ", what, ' ', quote(word), "; it could mean ", alternatives(longer));
  const std::string_view guess = nearest(word, names);
  fail("unknown ", what, ' ', quote(word), guess.empty() ? "." : cat("; did you mean ", guess, '?'),
       " Choose from ", alternatives(names));
}

}  // namespace tstr
