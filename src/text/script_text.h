// The text of a sed or awk script, which can come from several arguments and files. A place in it
// is one offset, from which a message can name the part and the line.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "util/message.h"

namespace tstr {

/// An error in a script, with its offset in the script's text.
class ScriptError : public Failure {
 public:
  ScriptError(const Message& cause, size_t offset) : Failure(cause), offset_(offset) {}
  size_t offset() const { return offset_; }

 private:
  size_t offset_;
};

class ScriptText {
 public:
  struct Part {
    std::string origin;  ///< How messages name it.
    size_t offset;
  };

  void add(std::string origin, std::string_view text);

  /// All the parts, joined by newlines.
  const std::string& text() const { return text_; }
  std::span<const Part> parts() const { return parts_; }

  /// Returns text such as "script.sed, line 3".
  std::string line_of(size_t offset) const;
  /// Puts the line before `cause`, and shows the place after it, unless `offset` is past the end.
  Message with_place(const Message& cause, size_t offset) const;

 private:
  std::string text_;
  std::vector<Part> parts_;
};

/// Returns the line of `text` that contains `offset`, with a caret under that position.
std::string show_place(std::string_view text, size_t offset);

}  // namespace tstr
