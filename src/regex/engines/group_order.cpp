#include "regex/engines/group_order.h"

#include <algorithm>
#include <set>

#include "regex/automata/program.h"

namespace tstr::regex {
namespace {

class GroupOrder {
 public:
  GroupOrder(const Pattern& pattern, const Alphabet& alphabet)
      : pattern_(pattern), alphabet_(alphabet) {}

  bool holds_within(const Node& node) {
    if (!node.contents.group) return true;
    if (node.kind == Node::Kind::kSequence && !pieces_are_ordered(node.children)) return false;
    if (node.kind == Node::Kind::kRepeat && !rounds_are_certain(node)) return false;
    return std::all_of(node.children.begin(), node.children.end(),
                       [&](const Node& child) { return holds_within(child); });
  }

 private:
  static bool is_fixed(std::span<const Node> nodes) {
    return std::all_of(nodes.begin(), nodes.end(),
                       [](const Node& node) { return node.min_length == node.max_length; });
  }

  /// The pieces are those of Nfa::add_pieces().
  bool pieces_are_ordered(std::span<const Node> rest) {
    while (std::any_of(rest.begin(), rest.end(),
                       [](const Node& node) { return node.contents.group; })) {
      const std::span<const Node> piece = rest.first(std::max<size_t>(plain_prefix(rest), 1));
      rest = rest.subspan(piece.size());
      if (!is_fixed(rest) && !is_ordered(piece)) return false;
    }
    return true;
  }

  bool is_ordered(std::span<const Node> piece) {
    const std::vector<const Node*> items = flatten(piece[0]);
    const bool is_one_run = piece.size() == 1 && items.size() == 1 &&
                            items[0]->kind == Node::Kind::kRepeat &&
                            items[0]->child().kind == Node::Kind::kSet;
    if (is_one_run || is_fixed(piece)) return true;
    const bool shortest = std::any_of(piece.begin(), piece.end(), [](const Node& node) {
      return node.preference == Preference::kShortest;
    });
    return at_every_end(piece, [&](size_t ahead, size_t behind, char32_t /*next*/) {
      return (shortest ? ahead : behind) == 0;
    });
  }

  static bool has_optional_group(const Node& node) {
    return any_node(node, [](const Node& one) {
      return one.contents.group &&
             (one.kind == Node::Kind::kChoice || (one.kind == Node::Kind::kRepeat && one.min == 0));
    });
  }

  bool rounds_are_certain(const Node& repeat) {
    const Node& round = repeat.child();
    if (round.min_length == 0) return false;
    if (repeat.max == 1) return true;
    const CharSet first = pattern_.first_characters(round);
    return !has_optional_group(round) &&
           at_every_end({&round, 1}, [&](size_t ahead, size_t behind, char32_t next) {
             return ahead + behind == 0 || !first.contains(next);
           });
  }

  /// Whether `holds(ahead, behind, next)` is true wherever a match of `nodes` can end. Of the
  /// threads that continue over the character `next`, `ahead` are tried before that end and
  /// `behind` after it.
  bool at_every_end(std::span<const Node> nodes, auto holds) {
    Program program(pattern_, nodes, false);
    using State = std::pair<Side, std::vector<uint32_t>>;
    std::vector<State> pending;
    for (const Side side : {Side::kEdge, Side::kNewline, Side::kWord, Side::kOther})
      pending.push_back({side, {program.start()}});
    for (std::set<State> seen; !pending.empty();) {
      const State state = std::move(pending.back());
      pending.pop_back();
      for (uint32_t column = 0; column < alphabet_.size(); ++column) {
        State next{alphabet_.side(column), {}};
        std::optional<size_t> ahead;
        program.start_step();
        for (const uint32_t thread : state.second) {
          program.follow(thread, state.first, next.first,
                         [&](const Program::Instruction& one, auto /*tags*/) {
                           --effort_left_;
                           if (one.kind == Program::Instruction::Kind::kMatch) {
                             ahead = next.second.size();
                           } else if (alphabet_.is_in(column, one.label)) {
                             next.second.push_back(one.next);
                           }
                           return true;
                         });
        }
        if (effort_left_ < 0 ||
            (ahead && !holds(*ahead, next.second.size() - *ahead, alphabet_.sample(column))))
          return false;
        if (!next.second.empty() && seen.insert(next).second) pending.push_back(std::move(next));
      }
    }
    return true;
  }

  const Pattern& pattern_;
  const Alphabet& alphabet_;
  ptrdiff_t effort_left_ = 300'000;
};

}  // namespace

bool groups_follow_backtracking(const Pattern& pattern, const Alphabet& alphabet) {
  return !has_empty_rounds(pattern.root) &&
         GroupOrder(pattern, alphabet).holds_within(pattern.root);
}

}  // namespace tstr::regex
