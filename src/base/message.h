// The parts that error messages are made of.
#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tstr/error.h"

namespace tstr {

inline void append_part(std::string& out, std::string_view part) { out += part; }
inline void append_part(std::string& out, char part) { out += part; }
void append_part(std::string& out, std::integral auto part) { out += std::to_string(part); }

/// Joins texts, characters and integers.
std::string cat(const auto&... parts) {
  std::string out;
  (append_part(out, parts), ...);
  return out;
}

[[noreturn, gnu::cold]] void fail(const auto&... parts) { throw Error(cat(parts...)); }

/// The system's words for an errno value, with a small first letter.
std::string system_message(int error_number);

/// `text` with control characters and invalid bytes spelt out, so that it is safe on a terminal.
std::string printable(std::string_view text);

/// A backslash and three octal digits, as in C.
std::string octal_escape(char byte);

/// The printable start of `text`, in quotes.
std::string quote(std::string_view text);

/// "a, b or c".
std::string alternatives(std::span<const std::string_view> names);

/// The name that `word` is most likely a slip for; empty if none is close.
std::string_view nearest(std::string_view word, std::span<const std::string_view> names);

/// The names in a table whose rows have one, or are pairs that start with one.
std::vector<std::string_view> names_of(const auto& table) {
  std::vector<std::string_view> names;
  names.reserve(table.size());
  for (const auto& row : table) {
    if constexpr (requires { row.name; }) {
      names.push_back(row.name);
    } else {
      names.push_back(row.first);
    }
  }
  return names;
}

enum class Abbreviation : bool { kRefused, kAllowed };

/// The position of `word` in `names`. Otherwise fails, calling the word a `what`.
size_t choose(std::string_view what, std::string_view word, std::span<const std::string_view> names,
              Abbreviation abbreviation = Abbreviation::kRefused);

}  // namespace tstr
