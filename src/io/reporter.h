// Interfaces that receive warnings, errors and progress, since the library prints nothing itself.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "util/message.h"

namespace tstr {

/// Where something happened. Any part may be missing.
struct Place {
  std::string_view operation;
  std::string_view file;
  size_t line = 0;
};

/// "FILE:LINE: ", or as much of that as is known.
inline std::string prefix_for(const Place& place) {
  if (place.file.empty()) return {};
  return cat(printable(place.file), place.line > 0 ? cat(':', place.line) : "", ": ");
}

constexpr std::string_view kOutOfMemory =
    "out of memory; free some memory, or split the input into smaller records";

/// Receives the messages from reading an input. Only progress() is called by two threads at once.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void warning(const Place& /*place*/, const Message& /*message*/) {}
  /// A warning about the command itself, which several inputs may repeat.
  virtual void warn_once(const Place& place, const Message& message) { warning(place, message); }
  /// Information that the user asked for, or that accompanies a warning.
  virtual void note(const Place& /*place*/, const Message& /*message*/) {}
  /// Whether someone is there to read a hint that was not asked for.
  virtual bool takes_hints() const { return false; }
  virtual void progress(std::string_view /*file*/, size_t /*done*/,
                        std::optional<size_t> /*total*/) {}
};

/// A Listener that also receives the errors that do not stop a run.
class Reporter : public Listener {
 public:
  virtual void error(const Place& place, const Message& message) = 0;
  /// This error is separate because the argument may not have been meant as a file name.
  virtual void missing_file(std::string_view path) = 0;
};

}  // namespace tstr
