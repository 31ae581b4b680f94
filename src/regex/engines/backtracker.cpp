#include "regex/engines/backtracker.h"

#include <algorithm>

namespace tstr::regex {

bool Backtracker::match(Span bound, std::span<Span> groups) {
  const Part& root = fragments_.root();
  std::fill(groups_.begin(), groups_.end(), Span{});
  goals_.clear();
  choices_.clear();
  options_.clear();
  trail_.clear();
  rounds_tried_.clear();
  // The end is left open and the best kept: fixing each end in turn would repeat all the work.
  Span best;
  size_t goal = add_goal({&root, {bound.begin, kNowhere}, 0, kMatched});
  while (goal != kFailed || !choices_.empty()) {
    constexpr size_t kWorkPerGoal = 4;
    charge(kWorkPerGoal);
    if (goal == kMatched) {
      const size_t end = groups_[0].end;
      if (!best.found() || (root.shortest ? end < best.end : end > best.end)) {
        best = groups_[0] = {bound.begin, end};
        std::copy(groups_.begin(), groups_.end(), groups.begin());
      }
      if (end == bound.end) break;
      goal = kFailed;
    } else {
      goal = goal == kFailed ? take_next_option() : pursue(goal);
    }
  }
  return best.found();
}

void Backtracker::charge(size_t work) {
  work_ += work;
  const size_t limit = kWorkLimit + kWorkLimitPerByte * fragments_.subject().text.size();
  const size_t stacks = options_.size() * sizeof(size_t) + goals_.size() * sizeof(Goal);
  if (work_ + fragments_.work() > limit || stacks > kStackLimit) {
    fail(
        "the pattern's back references exceed the backtracking limit on this input; anchor the "
        "pattern, or narrow what its groups can match");
  }
}

size_t Backtracker::add_goal(const Goal& goal) {
  goals_.push_back(goal);
  return goals_.size() - 1;
}

void Backtracker::open_choice(size_t goal) {
  choices_.push_back({goal, options_.size(), goals_.size(), trail_.size()});
}

void Backtracker::set_group(size_t number, Span span) {
  trail_.emplace_back(number, groups_[number]);
  groups_[number] = span;
}

void Backtracker::offer_ends(const Part& part, Span span) {
  const Subject& subject = fragments_.subject();
  const size_t limit = std::min(span.end, subject.text.size());
  if (part.kind == Part::Kind::kBackref) {
    size_t end = span.begin;
    if (subject.repeats(groups_[part.node->index], end, nocase_) && end <= limit)
      options_.push_back(end);
    return charge(end - span.begin);
  }
  const auto first = std::ssize(options_);
  fragments_.for_each_end(part.fragment, span.begin, limit, [&](size_t end) {
    options_.push_back(end);
    return true;
  });
  if (part.shortest) std::reverse(options_.begin() + first, options_.end());
}

size_t Backtracker::pursue(size_t index) {
  const Goal goal = goals_[index];
  const Part& part = *goal.part;
  const bool open_ended = goal.span.end == kNowhere;
  if (part.kind == Part::Kind::kSequence && goal.step == part.children.size()) {
    if (open_ended) groups_[0].end = goal.span.begin;
    return open_ended || goal.span.size() == 0 ? goal.next : kFailed;
  }
  if (part.kind == Part::Kind::kSequence || open_ended) {
    open_choice(index);
    offer_ends(part.kind == Part::Kind::kSequence ? part.children[goal.step] : part, goal.span);
    return kFailed;
  }
  switch (part.kind) {
    case Part::Kind::kGroup:
      set_group(part.node->index, goal.span);
      return add_goal({&part.children.front(), goal.span, 0, goal.next});
    case Part::Kind::kChoice:
      open_choice(index);
      for (size_t branch = part.children.size(); branch-- > 0;) {
        if (fragments_.matches(part.children[branch].fragment, goal.span))
          options_.push_back(branch);
      }
      return kFailed;
    case Part::Kind::kRepeat: return pursue_repeat(index);
    // Any other part is already known to match, or this end would not have been offered.
    default: return goal.next;
  }
}

size_t Backtracker::pursue_repeat(size_t index) {
  if (goals_[index].step == 0) goals_[index].instance = ++instances_;
  const Goal goal = goals_[index];
  const Node& repeat = *goal.part->node;
  const Part& body = goal.part->children.front();
  if (body.kind == Part::Kind::kBackref && !groups_[body.node->index].found()) return kFailed;
  if (goal.span.size() == 0 && goal.step >= repeat.min) return goal.next;
  if (goal.step == repeat.max) return kFailed;
  // Each iteration resets the groups, so it does not matter how this position was reached.
  const size_t rounds = repeat.max == kUnbounded ? std::min(goal.step, repeat.min) : goal.step;
  if (body.kind != Part::Kind::kBackref) {
    constexpr size_t kWorkPerRound = 32;
    charge(kWorkPerRound);
    if (!rounds_tried_.emplace(goal.instance, goal.span.begin, rounds).second) return kFailed;
  }
  any_node(repeat, [&](const Node& node) {
    if (node.kind == Node::Kind::kGroup) set_group(node.index, {});
    charge(1);
    return false;
  });
  open_choice(index);
  offer_ends(body, goal.span);
  // An empty iteration is a last resort, used only to reach the minimum count.
  const auto first = options_.begin() + static_cast<ptrdiff_t>(choices_.back().options);
  if (const auto empty = std::find(first, options_.end(), goal.span.begin);
      empty != options_.end()) {
    std::rotate(first, empty, empty + 1);
    if (goal.step >= repeat.min) options_.erase(first);
  }
  return kFailed;
}

size_t Backtracker::take_next_option() {
  const Choice choice = choices_.back();
  if (options_.size() <= choice.options + 1) choices_.pop_back();
  if (options_.size() == choice.options) return kFailed;
  const size_t option = options_.back();
  options_.pop_back();
  goals_.resize(choice.goals);
  for (; trail_.size() > choice.trail; trail_.pop_back())
    groups_[trail_.back().first] = trail_.back().second;

  const Goal goal = goals_[choice.goal];
  const Part& part = *goal.part;
  if (goal.span.end == kNowhere && part.kind != Part::Kind::kSequence) {
    groups_[0].end = option;
    return add_goal({&part, {goal.span.begin, option}, 0, goal.next});
  }
  if (part.kind == Part::Kind::kChoice)
    return add_goal({&part.children[option], goal.span, 0, goal.next});
  const size_t rest =
      add_goal({&part, {option, goal.span.end}, goal.step + 1, goal.next, goal.instance});
  const Part& piece = part.children[part.kind == Part::Kind::kSequence ? goal.step : 0];
  return add_goal({&piece, {goal.span.begin, option}, 0, rest});
}

}  // namespace tstr::regex
