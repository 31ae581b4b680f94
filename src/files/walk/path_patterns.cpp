#include "files/walk/path_patterns.h"

#include <algorithm>
#include <array>
#include <utility>

namespace tstr {
namespace {

/// Each class is a list of ranges, written as pairs of a first and a last byte.
constexpr auto kBracketClasses = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"blank", "  \t\t"},
    {"cntrl", "\x01\x1F\x7F\x7F"},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "  \t\n\r\r"},
    {"upper", "AZ"},
    {"xdigit", "09AFaf"},
});

/// Takes one byte, or the one after a backslash.
std::optional<uint8_t> take_byte(std::string_view& rest) {
  if (rest.starts_with('\\')) rest.remove_prefix(1);
  if (rest.empty()) return std::nullopt;
  const uint8_t byte = byte_of(rest.front());
  rest.remove_prefix(1);
  return byte;
}

bool take_prefix(std::string_view& rest, std::string_view prefix) {
  if (!rest.starts_with(prefix)) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

ByteSet in_both_cases(const ByteSet& bytes) {
  ByteSet both;
  bytes.for_each([&](uint8_t byte) {
    both.add(byte_of(ascii::to_lower(static_cast<char>(byte))));
    both.add(byte_of(ascii::to_upper(static_cast<char>(byte))));
  });
  return both;
}

/// Parses a bracket expression after its `[`. Returns nullopt if it is malformed.
std::optional<ByteSet> take_bracket(std::string_view& rest, bool ignores_case) {
  const bool is_negated = take_prefix(rest, "!") || take_prefix(rest, "^");
  ByteSet members;
  do {
    const std::string_view to_bracket = rest.substr(0, rest.find(']'));
    if (to_bracket.size() > 2 && to_bracket.starts_with("[:") && to_bracket.ends_with(':')) {
      const auto* const named =
          std::find_if(kBracketClasses.begin(), kBracketClasses.end(), [&](const auto& one) {
            return one.first == to_bracket.substr(2, to_bracket.size() - 3);
          });
      if (named == kBracketClasses.end() || to_bracket == rest) return std::nullopt;
      for (std::string_view ends = named->second; !ends.empty(); ends.remove_prefix(2))
        members.add(ByteSet::between(byte_of(ends[0]), byte_of(ends[1])));
      rest.remove_prefix(to_bracket.size() + 1);
      continue;
    }
    const std::optional<uint8_t> first = take_byte(rest);
    const std::optional<uint8_t> last =
        !rest.starts_with("-]") && take_prefix(rest, "-") ? take_byte(rest) : first;
    if (!first || !last) return std::nullopt;
    members.add(*first);
    members.add(ByteSet::between(*first, *last));
  } while (!take_prefix(rest, "]"));
  if (ignores_case) members = in_both_cases(members);
  if (!is_negated) return members;
  ByteSet others;
  ByteSet::between(0, 255).for_each([&](uint8_t byte) {
    if (!members.contains(byte)) others.add(byte);
  });
  return others;
}

std::string_view without_trailing_spaces(std::string_view line) {
  size_t end = 0;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ' ') continue;
    if (line[at] == '\\') ++at;
    end = at + 1;
  }
  return line.substr(0, end);
}

/// Matches `items` against `parts`, in which nullopt matches any run of items.
bool matches_with_stars(const auto& parts, const auto& items, auto matches) {
  // Most patterns fail on the last item.
  if (parts.back() && !matches(*parts.back(), items.back())) return false;
  size_t part = 0;
  size_t after_star = 0;
  size_t retry = 0;
  for (size_t item = 0; item < items.size();) {
    if (part < parts.size() && !parts[part]) {
      after_star = ++part;
      retry = item;
    } else if (part < parts.size() && matches(*parts[part], items[item])) {
      ++part;
      ++item;
    } else if (after_star > 0) {
      part = after_star;
      item = ++retry;
    } else {
      return false;
    }
  }
  while (part < parts.size() && !parts[part]) ++part;
  return part == parts.size();
}

}  // namespace

void PathPatterns::add_lines(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (!line.starts_with('#')) add(without_trailing_spaces(line));
  }
}

bool PathPatterns::add(std::string_view pattern) {
  Pattern made{.is_negated = take_prefix(pattern, "!"), .needs_directory = pattern.ends_with('/')};
  if (made.needs_directory) pattern.remove_suffix(1);
  made.is_anchored = pattern.find('/') != std::string_view::npos;
  take_prefix(pattern, "/");
  do {
    Name name;
    while (!pattern.empty() && !pattern.starts_with('/') && !pattern.starts_with("\\/")) {
      if (take_prefix(pattern, "*")) {
        name.emplace_back();
      } else if (take_prefix(pattern, "?")) {
        name.emplace_back(ByteSet::between(0, 255));
      } else if (take_prefix(pattern, "[")) {
        if (!name.emplace_back(take_bracket(pattern, ignores_case_))) return false;
      } else if (const std::optional<uint8_t> byte = take_byte(pattern)) {
        const ByteSet itself = ByteSet::between(*byte, *byte);
        name.emplace_back(ignores_case_ ? in_both_cases(itself) : itself);
      } else {
        return false;
      }
    }
    if (name.empty()) return false;
    const bool spans_directories =
        made.is_anchored && name.size() > 1 &&
        std::none_of(name.begin(), name.end(), [](const Part& part) { return part.has_value(); });
    // A final ** matches everything in a directory, but not the directory itself.
    if (!spans_directories || pattern.empty()) made.names.emplace_back(std::move(name));
    if (spans_directories) made.names.emplace_back();
  } while (take_prefix(pattern, "/") || take_prefix(pattern, "\\/"));
  patterns_.push_back(std::move(made));
  return true;
}

std::optional<PathPatterns::Match> PathPatterns::last_match(PathNames path,
                                                            bool is_directory) const {
  const auto matches_name = [](const Name& name, std::string_view text) {
    return matches_with_stars(name, text,
                              [](const ByteSet& set, char c) { return set.contains(byte_of(c)); });
  };
  for (size_t index = patterns_.size(); index-- > 0;) {
    const Pattern& pattern = patterns_[index];
    if ((is_directory || !pattern.needs_directory) &&
        matches_with_stars(pattern.names, pattern.is_anchored ? path : path.last(1), matches_name))
      return Match{index, pattern.is_negated};
  }
  return std::nullopt;
}

}  // namespace tstr
