#include "pipeline/line_router.h"

#include <algorithm>
#include <utility>

namespace tstr {

namespace {

bool is_end(const Bound& bound) { return bound.kind == Bound::Kind::kFromEnd && bound.number == 0; }

/// Where the ranges of numbers that reach the end without a gap begin, or SIZE_MAX.
size_t start_of_tail(const LineSelection& selection) {
  std::vector<std::pair<size_t, size_t>> last_and_first;
  for (const LineSelection::Range& range : selection.ranges) {
    const Bound& first = range.bounds.first;
    const Bound& last = range.bounds.last;
    if (first.kind == Bound::Kind::kNumber && (last.kind == Bound::Kind::kNumber || is_end(last)))
      last_and_first.emplace_back(is_end(last) ? SIZE_MAX : last.number, first.number);
  }
  std::sort(last_and_first.rbegin(), last_and_first.rend());
  size_t start = SIZE_MAX;
  for (const auto& [last, first] : last_and_first) {
    if (last >= start - 1) start = std::min(start, first);
  }
  return start;
}

}  // namespace

LineRouter::LineRouter(const LineSelection& selection, std::string_view name, Routes routes,
                       std::function<bool()> may_stop)
    : selection_(selection),
      name_(name),
      routes_(selection.inverted ? Routes{routes.others, routes.chosen} : routes),
      may_stop_(std::move(may_stop)),
      lookahead_(selection.lookahead()),
      all_selected_from_(start_of_tail(selection)),
      states_(selection.ranges.size()) {}

void LineRouter::record(const Record& record) {
  if (lookahead_ == 0) return route(record, 0);
  held_.emplace_back(std::exchange(spare_, {})).assign(record);
  if (held_.size() > lookahead_) route_oldest();
}

void LineRouter::block(const Block& block) {
  // The extra line makes sure that a stop just before a range is handled record by record.
  if (!is_steady_for(block.count + 1)) return RecordSink::block(block);
  stop_if_done(block.first_line);
  position_ += block.count;
  edges_ = {};
  if (RecordSink* const next = is_open() ? routes_.chosen : routes_.others) next->block(block);
}

void LineRouter::flush() {
  while (!held_.empty()) route_oldest();
}

bool LineRouter::is_open() const {
  return std::any_of(states_.begin(), states_.end(), std::mem_fn(&State::is_open));
}

const SelectedRange* LineRouter::unclosed() const {
  for (size_t i = 0; i < states_.size(); ++i) {
    if (states_[i].is_open && selection_.ranges[i].last) return &selection_.ranges[i].bounds;
  }
  return nullptr;
}

void LineRouter::end_input() {
  flush();
  position_ = 0;
  std::fill(states_.begin(), states_.end(), State{});
}

void LineRouter::route_oldest() {
  spare_ = std::move(held_.front());
  held_.pop_front();
  route(spare_.view(), held_.size());
}

/// `following` is exact if it is less than the lookahead.
void LineRouter::route(const Record& record, size_t following) {
  ++position_;
  edges_ = {};
  bool is_chosen = false;
  at_line(name_, record.line, [&] {
    for (size_t i = 0; i < states_.size(); ++i) is_chosen |= chooses(i, record.text, following);
  });
  if (RecordSink* const next = is_chosen ? routes_.chosen : routes_.others) next->record(record);
  stop_if_done(record.line);
}

bool LineRouter::matches(regex::Regex& regex, std::string_view text) {
  if (!selection_.fields) return regex.matches(text);
  Fields& fields = *selection_.fields;
  const std::span<const size_t> indices = fields.in_record_order(text);
  if (indices.empty()) return regex.matches("");
  return std::all_of(indices.begin(), indices.end(),
                     [&](size_t index) { return regex.matches(fields.splitter().text(index)); });
}

bool LineRouter::chooses(size_t index, std::string_view text, size_t following) {
  LineSelection::Range& range = selection_.ranges[index];
  const Bound& first = range.bounds.first;
  const Bound& last = range.bounds.last;
  State& state = states_[index];
  const bool opens = !state.is_open;
  if (opens) {
    const bool is_start = range.first ? matches(*range.first, text)
                          : first.kind == Bound::Kind::kNumber
                              ? position_ == first.number
                              : following <= first.number && state.opened_at == 0;
    if (!is_start) return false;
    state.opened_at = position_;
  }
  const bool is_opening_match = opens && range.first;
  bool is_closing_match = false;
  bool is_within = true;
  switch (last.kind) {
    case Bound::Kind::kName:
    case Bound::Kind::kNumber:
      state.is_open = position_ < last.number;
      is_within = position_ <= last.number || is_opening_match;
      break;
    case Bound::Kind::kFromEnd: state.is_open = is_within = following >= last.number; break;
    case Bound::Kind::kFurther: state.is_open = position_ < state.opened_at + last.number; break;
    case Bound::Kind::kPattern:
      is_closing_match =
          range.last && (!opens || range.bounds.closes_on_first) && matches(*range.last, text);
      state.is_open = !range.bounds.is_single && !is_closing_match;
  }
  const bool drops_first = selection_.inside && is_opening_match;
  const bool drops_last = is_closing_match && (selection_.inside || selection_.ends_before_match);
  if (opens && is_within) (drops_first ? edges_.begins_after : edges_.begins_before) = true;
  if (!state.is_open && (is_within || !opens))
    (drops_last || !is_within ? edges_.ends_before : edges_.ends_after) = true;
  // The heading that ends one section may start the next.
  if (is_closing_match && selection_.ends_before_match && !opens)
    return chooses(index, text, following);
  return is_within && !drops_first && !drops_last;
}

/// Whether no range can open or close in the next `count` records, whatever they hold.
bool LineRouter::is_steady_for(size_t count) const {
  if (lookahead_ > 0) return false;
  for (size_t i = 0; i < states_.size(); ++i) {
    const Bound& bound =
        states_[i].is_open ? selection_.ranges[i].bounds.last : selection_.ranges[i].bounds.first;
    const bool is_near = bound.number > position_ && bound.number <= position_ + count;
    if (bound.kind == Bound::Kind::kNumber ? is_near : bound.kind != Bound::Kind::kFromEnd)
      return false;
  }
  return true;
}

bool LineRouter::is_done() const {
  if (selection_.inverted && position_ + 1 >= all_selected_from_) return true;
  for (size_t i = 0; i < states_.size(); ++i) {
    const LineSelection::Range& range = selection_.ranges[i];
    if (selection_.inverted) {
      if (states_[i].is_open && is_end(range.bounds.last)) return true;
    } else if (states_[i].is_open || states_[i].opened_at == 0 || range.first) {
      return false;
    }
  }
  return !selection_.inverted;
}

void LineRouter::stop_if_done(size_t line) {
  if (may_stop_ && is_done() && may_stop_()) throw Stop{this, line};
}

}  // namespace tstr
