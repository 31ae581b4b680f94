// A SUBSPEC: text in which & and \0 stand for the match, and \1 to \9 for its groups.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/buffer.h"
#include "regex/searcher.h"

namespace tstr::regex {

class Replacement {
 public:
  /// A reference past `groups` stands for nothing.
  static Replacement parse(std::string_view spec, size_t groups);
  static Replacement literal(std::string_view text);

  /// All its own text, without the references.
  std::string_view text() const {
    return std::string_view(text_).substr(0, text_.size() - Buffer::kSlack);
  }
  bool has_references() const { return !pieces_.empty(); }

  /// Appends it for the searcher's last match in `subject`.
  void append(Searcher& searcher, std::string_view subject, Buffer& out) const {
    size_t done = 0;
    for (const Piece& piece : pieces_) {
      if (piece.text_end > done) out.append_slice(text_, done, piece.text_end);
      done = piece.text_end;
      const Span group = searcher.group(piece.group);
      if (group.found()) out.append_slice(subject, group.begin, group.end);
    }
    if (const size_t end = text_.size() - Buffer::kSlack; end > done)
      out.append_slice(text_, done, end);
  }

 private:
  /// Text up to an offset, and then a group.
  struct Piece {
    size_t text_end;
    size_t group;
  };

  std::string text_;  // Padded, so that short copies have a fixed size.
  std::vector<Piece> pieces_;
};

}  // namespace tstr::regex
