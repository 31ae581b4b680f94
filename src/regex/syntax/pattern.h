// The syntax tree of a regular expression, which the parsers build and every engine reads.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "unicode/char_set.h"
#include "unicode/unicode.h"

namespace tstr::regex {

/// The syntax of a pattern, and the rules that choose its match.
enum class Dialect : uint8_t { kTcl, kPerl, kRe2 };

enum class Assertion : uint8_t {
  kStart,
  kEnd,
  kLineStart,
  kLineEnd,
  kInLines,  ///< Anywhere but after the line end that closes the subject.
  kOrigin,   ///< `\A`: where the first search began.
  kWordStart,
  kWordEnd,
  kWordEdge,
  kNoWordEdge,
  kNoWordBefore,
  kNoWordAfter,
};

enum class Preference : uint8_t { kNone, kLongest, kShortest };

constexpr size_t kUnbounded = UINT32_MAX;

/// What occurs in a node or anywhere below it.
struct Contents {
  bool longest = false;
  bool shortest = false;
  bool group = false;
  bool backref = false;

  void add(const Contents& other);
};

struct Node {
  enum class Kind : uint8_t {
    kSet,        ///< One character of Pattern::sets[index].
    kAssertion,  ///< `assertion` holds.
    kLookahead,  ///< Pattern::lookaheads[index] holds.
    kBackref,    ///< Group `index` again. The child matches all that it could, and more.
    kGroup,      ///< The child, captured as group `index`.
    kSequence,
    kChoice,
    kRepeat,  ///< The child, `min` to `max` times.
  };

  static Node leaf(Kind kind, size_t index);
  static Node of(Assertion assertion);
  /// Like of(), but it does not hold after the line end that closes the subject.
  static Node in_lines(Assertion assertion);
  static Node backref(size_t group, Node superset);
  static Node group(size_t number, Node child);
  static Node sequence(std::vector<Node> children);
  static Node choice(std::vector<Node> children);
  static Node repeat(Node child, size_t min, size_t max, Preference preference);

  const Node& child() const { return children.front(); }
  bool is(Assertion wanted) const { return kind == Kind::kAssertion && assertion == wanted; }

  Kind kind = Kind::kSequence;
  Assertion assertion = Assertion::kStart;
  Preference preference = Preference::kNone;
  Contents contents;
  size_t index = 0;
  size_t min = 0;
  size_t max = 0;
  size_t min_length = 0;  ///< In characters.
  size_t max_length = 0;
  size_t size = 1;  ///< Of the automaton, with repeats written out.
  std::vector<Node> children;
};

struct Lookahead {
  Node body;
  bool negated = false;
};

/// Extra information for a Perl pattern, whose match is the first one that backtracking finds.
struct PerlSource {
  /// How closely the tree follows the pattern. It always matches wherever the pattern does.
  enum class Fidelity : uint8_t { kExact, kExactWithoutNewlines, kWider };

  std::string text;  ///< The pattern to give to PCRE2.
  uint32_t options;  ///< PCRE2's compile options.
  Fidelity fidelity;
  Fidelity in_existence = fidelity;  ///< The fidelity if the match's position is not needed.
};

struct CacheBudget;

struct Pattern {
  Node root;
  std::vector<CharSet> sets;
  std::vector<Lookahead> lookaheads;
  size_t groups = 0;
  Dialect dialect = Dialect::kTcl;
  CharClass word_class = CharClass::kWord;
  bool nocase = false;
  bool takes_any_line_end = false;  ///< Whether it treats a CRLF in the subject as one newline.
  bool mentions_cr = false;         ///< Whether a CR is written out in it.
  bool within_lines = false;
  /// Whether each iteration of a group in turn takes as much as it can. In Tcl, all the iterations
  /// but the last do so together.
  bool rounds_are_longest = false;
  std::optional<PerlSource> perl;
  std::shared_ptr<CacheBudget> cache_budget;  ///< Set if the pattern is one of many.

  /// Whether its match is the first that backtracking would find, not the longest or the shortest.
  bool prefers_first() const { return dialect != Dialect::kTcl; }
  /// Whether the tree is exactly equivalent to the pattern.
  bool is_exact() const { return !perl || perl->fidelity == PerlSource::Fidelity::kExact; }

  /// The character that `node` matches, if there is exactly one.
  std::optional<char32_t> only_character(const Node& node) const {
    return node.kind == Node::Kind::kSet ? sets[node.index].only() : std::nullopt;
  }

  /// Adapts the pattern to a block of LF-terminated lines, so that it matches each line separately.
  Pattern confined_to_lines() const;

  /// Returns a cheaper pattern that matches the same subjects, though not over the same spans.
  Pattern for_existence() const;
  /// The characters that can begin a match of `node` that is not empty.
  CharSet first_characters(const Node& node) const;
  /// Whether it ends in a $ that would fail to match because of the CR of a CRLF.
  bool is_blocked_by_final_cr() const;
};

/// Makes the leaves of a tree, and stores each distinct set in the pattern only once.
class SetLeaves {
 public:
  explicit SetLeaves(Pattern& pattern) : sets_(pattern.sets) {}
  Node of(CharSet members);

 private:
  std::vector<CharSet>& sets_;
  std::map<CharSet, size_t> indices_;
};

/// The nodes that `node` matches one after another, looking through groups.
std::vector<const Node*> flatten(const Node& node);

/// Cuts the repeats at either end of a sequence to their minimum counts. The result matches the
/// same subjects, and its automata have fewer states.
void shorten_outer_repeats(std::span<Node> items);

/// How many nodes at the front of a sequence Tcl treats as one piece, because they capture nothing
/// and agree in preference.
size_t plain_prefix(std::span<const Node> nodes);

/// Whether an iteration of some repeat can match empty text, a case on which engines differ.
bool has_empty_rounds(const Node& node);

/// Whether `predicate` holds for `node` or a node below it.
bool any_node(const Node& node, const auto& predicate) {
  if (predicate(node)) return true;
  for (const Node& child : node.children) {
    if (any_node(child, predicate)) return true;
  }
  return false;
}

}  // namespace tstr::regex
