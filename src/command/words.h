// Reads switches from the words of a command line. Both tstr and tarray use this syntax.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "command/declaration.h"

namespace tstr {

/// The words of a command line that are still to be read.
using Words = std::span<const std::string>;

inline const std::string& take(Words& words) {
  const std::string& word = words.front();
  words = words.subspan(1);
  return word;
}

/// Whether the word starts with one or two dashes and then a letter.
bool is_switch(std::string_view word);

/// Finds the switch that `word` names. Fails, with a suggestion, if there is none.
/// The error for an unknown switch suggests none of those that would be `refused`.
const Switch& find_switch(std::string_view word, std::span<const Switch> known,
                          std::span<const std::string_view> refused = {});

/// A mistake in the use of an operation.
class UsageError : public Failure {
 public:
  UsageError(std::string operation, Message cause)
      : Failure(std::move(cause)), operation_(std::move(operation)) {}
  const std::string& operation() const { return operation_; }

 private:
  std::string operation_;
};

/// Calls `action`, and rethrows any Error as a UsageError that names the operation.
auto in_operation(std::string_view name, auto action) {
  try {
    return action();
  } catch (const Error& error) {
    throw UsageError(std::string(name), error);
  }
}

struct GivenSwitch {
  std::string_view name;
  std::vector<std::string> values;
};

/// The switches that were given, in order.
class GivenSwitches {
 public:
  /// Consumes the switch at the front of `words` and its values. `declared` is its declaration.
  void read(Words& words, const Switch& declared);
  void add(GivenSwitch given) { all_.push_back(std::move(given)); }

  const std::vector<GivenSwitch>& all() const { return all_; }
  std::vector<GivenSwitch>& all() { return all_; }
  bool has(std::string_view name) const;
  /// If the switch was given more than once, this is its last value.
  std::optional<std::string> value(std::string_view name) const;

  /// Fails if the switches violate each other's `excludes` or `needs`.
  void check() const;

 private:
  std::vector<GivenSwitch> all_;
  std::vector<Switch> declared_;  // One for each distinct switch that was read.
};

}  // namespace tstr
