// Helpers for building the text of errors and warnings, and for throwing errors.
#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tstr/error.h"
#include "util/problem.h"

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

class Message;

template <typename Part>
concept MessagePart = std::convertible_to<const Part&, std::string_view> || std::integral<Part> ||
    std::same_as<Part, Problem> || std::same_as<Part, Message> ||
    std::derived_from<Part, std::exception>;

/// The text of an error or a warning, with slots where a command inserts its own suggestions.
///
///     Message("this file is binary", Problem::kBinaryFile)
class Message {
 public:
  struct Slot {
    Problem problem;
    std::vector<std::string> facts;
    size_t offset = 0;  ///< Where in the text the suggestion goes.
  };
  using Suggest = std::string (*)(Problem problem, std::span<const std::string> facts);

  /// Joins the parts as cat() does. An exception contributes its whole message.
  template <MessagePart... Parts>
  [[gnu::cold, gnu::noinline]] Message(const Parts&... parts) {
    (append(parts), ...);
  }
  explicit Message(Slot slot) : slots_{std::move(slot)} {}

  /// Without any suggestions.
  const std::string& text() const { return text_; }
  std::string text_with(Suggest suggest) const;
  const std::vector<Slot>& slots() const { return slots_; }
  bool is_about(Problem problem) const { return !slots_.empty() && slots_[0].problem == problem; }

 private:
  // These are not inline, because there are hundreds of messages and each would grow the program.
  void append(std::string_view text);
  void append(const char* text) { append(std::string_view(text)); }
  void append(const std::string& text) { append(std::string_view(text)); }
  void append(std::integral auto part) { append(cat(part)); }
  void append(Problem problem);
  void append(const Message& other);
  void append(const std::exception& error);

  std::string text_;
  std::vector<Slot> slots_;
};

/// A part of a Message, for a problem whose suggestion quotes some values.
Message with_facts(Problem problem, const auto&... facts) {
  return Message(Message::Slot{problem, {cat(facts)...}});
}

/// The exception for bad input. Its what() has no suggestions.
class Failure : public Error {
 public:
  explicit Failure(Message message);
  const Message& message() const { return message_; }

 private:
  Message message_;
};

[[noreturn, gnu::cold]] void fail(const auto&... parts) { throw Failure(Message(parts...)); }

/// The system's message for an errno value, with a lowercase first letter.
std::string system_message(int error_number);

/// `text` with control characters and invalid bytes spelled out, so that it is safe on a terminal.
std::string printable(std::string_view text);

/// A backslash and three octal digits, as in C.
std::string octal_escape(char byte);

/// `text` in quotes, made printable, and shortened if it is long.
std::string quote(std::string_view text);

/// Joins the names as "a, b or c".
std::string alternatives(std::span<const std::string_view> names);

/// The name that `word` is most likely a typo for, or an empty string if none is close.
std::string_view nearest(std::string_view word, std::span<const std::string_view> names);

/// Collects the `name` member of each row of a table, or the `first` member of each pair.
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

/// Returns the position of `word` in `names`, or fails with a message such as "unknown `what`".
size_t choose(std::string_view what, std::string_view word, std::span<const std::string_view> names,
              Abbreviation abbreviation = Abbreviation::kRefused);

}  // namespace tstr
