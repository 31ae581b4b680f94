// Parses and expands the replacement text of a substitution. In Tcl's syntax, & and \0 stand for
// the match and \1 to \9 for its groups. Perl's syntax, such as $1 and \U, is supported too.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "regex/searcher.h"
#include "regex/syntax/parser.h"
#include "unicode/letter_case.h"
#include "util/buffer.h"

namespace tstr::regex {

class Replacement {
 public:
  /// A reference to a group number above `groups` expands to nothing.
  static Replacement parse(std::string_view spec, size_t groups);
  /// Fails on a group that the pattern lacks.
  static Replacement parse_perl(std::string_view spec, const Parsed& parsed);
  static Replacement literal(std::string_view text);

  /// The literal text, without the group references.
  std::string_view text() const {
    return std::string_view(text_).substr(0, text_.size() - Buffer::kSlack);
  }

  /// Whether it is the same for every match.
  bool is_constant() const { return pieces_.empty(); }

  /// Appends it for the searcher's last match in `subject`.
  [[gnu::always_inline]] void append(Searcher& searcher, std::string_view subject,
                                     Buffer& out) const {
    if (changes_case_) [[unlikely]] {
      return append_changing_case(searcher, subject, out);
    }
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
  /// Text up to an offset, and then a group or a change of case.
  struct Piece {
    size_t text_end;
    size_t group;
    char change = '\0';  ///< The letter of \U, \L, \E, \u or \l.
  };

  size_t read_perl_escape(std::string_view rest, const Parsed& parsed);
  size_t read_perl_dollar(std::string_view rest, const Parsed& parsed);
  void add_perl_group(std::string_view name, const Parsed& parsed);
  void append_changing_case(Searcher& searcher, std::string_view subject, Buffer& out) const;

  std::string text_;  // Padded, so that short copies have a fixed size.
  std::vector<Piece> pieces_;
  bool changes_case_ = false;
};

}  // namespace tstr::regex
