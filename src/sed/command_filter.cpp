#include "sed/command_filter.h"

namespace tstr::sed {
namespace {

/// Returns kLastPattern if the command is not guarded.
size_t guarding_pattern(const Command& command) {
  if (command.negated || command.last.kind != Address::Kind::kNone) return kLastPattern;
  if (command.first.kind == Address::Kind::kPattern) return command.first.number;
  const bool is_plain_s = command.first.kind == Address::Kind::kNone && command.name == 's';
  return is_plain_s ? command.substitution.pattern : kLastPattern;
}

}  // namespace

std::optional<CommandFilter> CommandFilter::choose(const Script& script) {
  std::vector<Guard> guards;
  std::vector<const regex::Pattern*> patterns;
  for (uint32_t index = 0; index < script.commands.size(); ++index) {
    const size_t pattern = guarding_pattern(script.commands[index]);
    if (pattern == kLastPattern) continue;
    guards.push_back({index, static_cast<uint32_t>(guards.size()), pattern});
    patterns.push_back(&script.patterns[pattern].regex.pattern());
  }
  if (guards.size() < kFewestPatterns) return std::nullopt;
  CommandFilter filter(script, std::move(guards), patterns);
  // Trying a pattern on each line takes several times as long as searching a block for it.
  constexpr size_t kCostOfUnfiltered = 5;
  if (kCostOfUnfiltered * filter.filter_.unfiltered().size() > patterns.size()) return std::nullopt;
  return filter;
}

CommandFilter::CommandFilter(const Script& script, std::vector<Guard> guards,
                             std::span<const regex::Pattern* const> patterns)
    : script_(&script),
      guards_(std::move(guards)),
      guard_of_(script.commands.size() + 1),
      filter_(patterns) {
  for (auto guard = static_cast<uint32_t>(guards_.size()); guard-- > 0;) {
    const uint32_t command = guards_[guard].command;
    guard_of_[command] = guard;
    if (guard_of_[command + 1] && script.commands[command].name != '{')
      guards_[guard].last_in_run = guards_[guard + 1].last_in_run;
  }
}

size_t CommandFilter::skip(size_t index, std::string_view text, Addresses& addresses) {
  while (const std::optional<uint32_t> first = guard_of_[index]) {
    if (std::exchange(text_version_, addresses.text_version()) != addresses.text_version())
      candidates_ = filter_.candidates(text);
    const auto candidate = std::ranges::lower_bound(candidates_, *first);
    const uint32_t last = guards_[*first].last_in_run;
    if (candidate != candidates_.end() && *candidate <= last) return guards_[*candidate].command;
    // An empty pattern stands for the last one that was tried, even if that did not match.
    addresses.use(guards_[last].pattern);
    const Command& command = script_->commands[guards_[last].command];
    index = command.name == '{' ? command.target : guards_[last].command + 1;
  }
  return index;
}

}  // namespace tstr::sed
