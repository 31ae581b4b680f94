// Matches glob patterns as Tcl's `string match` does. Only the latest `*` is ever retried, since it
// can absorb whatever an earlier one could, so matching takes O(pattern × input) time.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/needle.h"
#include "unicode/letter_case.h"

namespace tstr {

class Glob {
 public:
  explicit Glob(std::string_view pattern, Folding folding = Folding::kNone);

  bool matches(std::string_view input);

  /// What every match starts with, if case matters.
  std::string_view literal_prefix() const;

  /// The longest text that every match holds, once folded; empty if there is none.
  std::string_view required_literal() const;

 private:
  /// A member of a bracket set. Tcl looks for the closing bracket only after a member has matched,
  /// so where the pattern goes on can depend on the member, as in `[a-z_-]*`.
  struct Member {
    CharRange range;
    size_t next;
  };

  /// The token that starts at one offset of the pattern.
  struct Token {
    enum class Kind : uint8_t { kUnreached, kEnd, kStar, kSet, kLiteral } kind = Kind::kUnreached;
    size_t next = 0;
    std::vector<Member> members;
    std::optional<Needle> literal;
  };

  Token read_token(size_t at) const;
  std::vector<Member> read_members(size_t at) const;
  static bool consume(const Token& token, std::string_view input, size_t& at, size_t& next);

  std::string pattern_;
  std::vector<Token> tokens_;  // By offset in the pattern.
  FoldedText folded_;
};

}  // namespace tstr
