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

constexpr std::string_view kOutOfMemory = "out of memory; work on smaller records, or free some";

/// Hears what the reading of an input has to say. Only progress() is called by two threads at once.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void warning(const Place& /*place*/, const Message& /*message*/) {}
  /// A warning about the command. Several inputs may give rise to the same.
  virtual void warn_once(const Place& place, const Message& message) { warning(place, message); }
  /// Something that was asked for, or that goes with a warning.
  virtual void note(const Place& /*place*/, const Message& /*message*/) {}
  /// Whether someone is there to read a hint that was not asked for.
  virtual bool takes_hints() const { return false; }
  virtual void progress(std::string_view /*file*/, size_t /*done*/,
                        std::optional<size_t> /*total*/) {}
};

/// Also hears the errors of a run that goes on after them.
class Reporter : public Listener {
 public:
  virtual void error(const Place& place, const Message& message) = 0;
  /// An error too, apart because the word may have been meant as something other than a FILE.
  virtual void missing_file(std::string_view path) = 0;
};

}  // namespace tstr
