#include "sed/skipper.h"

#include <algorithm>

namespace tstr::sed {

std::optional<size_t> Skipper::walk(size_t line) {
  forecast_.watched.clear();
  forecast_.until = SIZE_MAX;
  size_t prints = 0;
  for (size_t index = 0; index < script_.commands.size();) {
    const Command& command = script_.commands[index];
    const std::optional<bool> runs = addresses_.forecast(index++, line, forecast_);
    if (!runs || forecast_.watched.size() > most_watched_) return std::nullopt;
    if (*runs ? command.is_one_of("bT") : command.name == '{') {
      if (command.target < index) return std::nullopt;
      index = command.target;
    } else if (*runs) {
      if (command.name == 'd') return prints;
      if (command.name == 'p') ++prints;
      if (command.name == 's' ? !watch(command.substitution.pattern, forecast_)
                              : !command.is_one_of("p{t"))
        return std::nullopt;
    }
  }
  return prints + (script_.quiet ? 0 : 1);
}

size_t Skipper::try_skip(size_t line, Input& input, Output& output) {
  const std::string_view lines = input.buffered();
  BlockMatches& matches = addresses_.in_block();
  if (!matches.covers(input)) return 0;
  const std::optional<size_t> prints = walk(line);
  size_t size = 0;
  if (prints && *prints <= 1 && forecast_.until > line) {
    const char* end = lines.data() + lines.size();
    for (const size_t pattern : forecast_.watched) {
      const char* const next = matches.next(pattern, addresses_.regex(pattern), lines);
      if (next == nullptr) return 0;
      end = std::min(end, next);
    }
    size = static_cast<size_t>(end - lines.data());
    // The last buffered line may be the last of the input, which $ selects.
    if (size == lines.size()) size = lines.substr(0, size - 1).rfind('\n') + 1;
  }
  size_t count = 0;
  if (forecast_.until - line < size / 16) {
    const size_t most = size;
    for (size = 0; size < most && line + count < forecast_.until; ++count)
      size = lines.find('\n', size) + 1;
  } else if (size > 0) {
    count = count_byte(lines.substr(0, size), '\n');
    for (; count > forecast_.until - line; --count)
      size = lines.substr(0, size - 1).rfind('\n') + 1;
  }
  if (count == 0) {
    // Back off, so that a script that works on every line wastes little time here.
    constexpr size_t kLongestPause = 200;
    pause_ = std::max(pause_, std::min(failures_++ / 4, kLongestPause));
    return 0;
  }
  failures_ = 0;
  if (!forecast_.watched.empty()) addresses_.use(forecast_.watched.back());
  if (prints == 1U) output.text(lines.substr(0, size));
  input.skip(size);
  return count;
}

}  // namespace tstr::sed
