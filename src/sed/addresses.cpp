#include "sed/addresses.h"

#include <algorithm>

#include "sed/parser.h"

namespace tstr::sed {

using Kind = Address::Kind;

Addresses::Addresses(const Script& script)
    : script_(script), ranges_(script.commands.size()), in_block_(script.patterns.size()) {
  regexes_.reserve(script.patterns.size());
  for (const Pattern& pattern : script.patterns) regexes_.push_back(pattern.regex);
  reset();
}

void Addresses::reset() {
  for (size_t i = 0; i < ranges_.size(); ++i) {
    const Address& first = script_.commands[i].first;
    ranges_[i].state =
        first.kind == Kind::kLine && first.number == 0 ? State::kOpen : State::kWaiting;
  }
}

size_t Addresses::use(size_t pattern) {
  if (pattern != kLastPattern) last_used_ = pattern;
  if (last_used_ == kLastPattern)
    throw ScriptError(
        "an empty pattern reuses the previous pattern, but no pattern has been used yet", SIZE_MAX);
  return last_used_;
}

bool Addresses::pattern_matches(size_t pattern, std::string_view text, const Input& input) {
  if (source_ != nullptr && source_generation_ == input.generation() && in_block_.covers(input)) {
    const std::string_view lines(source_, input.buffered().data() + input.buffered().size());
    if (const char* const next = in_block_.next(pattern, regexes_[pattern], lines))
      return next == source_;
  }
  if (!script_.splits_at_nul(pattern)) return regexes_[pattern].matches(text);
  bool is_found = false;
  for_each_nul_separated(
      text, [&](std::string_view line) { is_found = is_found || regexes_[pattern].matches(line); });
  return is_found;
}

bool Addresses::matches(const Address& address, size_t line, std::string_view text, Input& input) {
  switch (address.kind) {
    case Kind::kLine: return line == std::max<size_t>(address.number, 1);
    case Kind::kLast: return !input.has_more();
    case Kind::kPattern: return pattern_matches(use(address.number), text, input);
    case Kind::kStep: return line >= address.number && (line - address.number) % address.step == 0;
    default: return true;
  }
}

bool Addresses::selects(size_t index, size_t line, std::string_view text, Input& input) {
  const Command& command = script_.commands[index];
  const bool is_match = command.last.kind == Kind::kNone ? matches(command.first, line, text, input)
                                                         : range_selects(index, line, text, input);
  return is_match != command.negated;
}

/// A range still opens or closes if its numbered line was never tested, as in a block or after N.
bool Addresses::range_selects(size_t index, size_t line, std::string_view text, Input& input) {
  const Address& first = script_.commands[index].first;
  const Address& last = script_.commands[index].last;
  auto& [state, end] = ranges_[index];
  const bool opens = state != State::kOpen;
  if (opens) {
    if (first.kind == Kind::kLine ? state == State::kClosed || line < first.number
                                  : !matches(first, line, text, input))
      return false;
    state = State::kOpen;
    if (last.kind == Kind::kPattern) return true;
    end = last.kind == Kind::kLine ? last.number : line + last.number;
    if (last.kind == Kind::kMultiple && last.number > 0) end -= line % last.number;
  }
  const bool is_numbered = last.kind == Kind::kLine || last.kind >= Kind::kFurther;
  if (is_numbered ? line >= end : matches(last, line, text, input)) state = State::kClosed;
  return last.kind != Kind::kLine || line <= end ||
         (opens && (first.kind != Kind::kLine || line == first.number));
}

bool watch(size_t pattern, Addresses::Forecast& forecast) {
  if (pattern != kLastPattern) forecast.watched.push_back(pattern);
  return !forecast.watched.empty();
}

std::optional<bool> Addresses::forecast(size_t index, size_t line, Forecast& forecast) const {
  const Command& command = script_.commands[index];
  if (command.first.kind == Kind::kNone) return !command.negated;
  const bool is_range = command.last.kind != Kind::kNone;
  const auto [state, end] = ranges_[index];
  const bool is_open = is_range && state == State::kOpen;
  const Address& awaited = is_open ? command.last : command.first;
  size_t event = SIZE_MAX;
  if (awaited.kind == Kind::kPattern) {
    if (!watch(awaited.number, forecast)) return std::nullopt;
  } else if (awaited.kind == Kind::kStep) {
    event = line <= awaited.number
                ? awaited.number
                : line + awaited.step - 1 - (line - awaited.number - 1) % awaited.step;
  } else if (awaited.kind != Kind::kLast) {
    const bool is_past = !is_open && (is_range ? state == State::kClosed
                                               : line > std::max<size_t>(awaited.number, 1));
    event = is_past ? SIZE_MAX : is_open ? end : awaited.number;
  }
  forecast.until = std::min(forecast.until, event);
  return is_open != command.negated;
}

}  // namespace tstr::sed
