#include "regex/filters/line_dfa.h"

#include <algorithm>
#include <bit>

#include "system/platform.h"

namespace tstr::regex {
namespace {

/// Returns a copy of `node` without groups, lookaheads and anything else that a DFA cannot check.
Node plain(const Node& node) {
  std::vector<Node> children;
  children.reserve(node.children.size());
  for (const Node& child : node.children) children.push_back(plain(child));
  switch (node.kind) {
    case Node::Kind::kSet:
    case Node::Kind::kAssertion: return node;
    case Node::Kind::kChoice:
      for (Node& branch : children) {
        if (branch.kind != Node::Kind::kSequence) branch = Node::sequence({branch});
      }
      return Node::choice(std::move(children));
    case Node::Kind::kRepeat:
      return Node::repeat(std::move(children[0]), node.min, node.max, Preference::kNone);
    default: return Node::sequence(std::move(children));
  }
}

/// A match may start anywhere and need not be the longest, so its ends can be simplified.
Pattern for_line_test(const Pattern& pattern) {
  std::vector<Node> items;
  for (const Node* item : flatten(pattern.root)) items.push_back(plain(*item));
  const auto is_rest_of_line = [&](const Node& item) {
    return item.kind == Node::Kind::kRepeat && item.max == kUnbounded &&
           item.child().kind == Node::Kind::kSet &&
           ~pattern.sets[item.child().index] == CharSet('\n');
  };
  if (items.size() > 1 && items.back().assertion == Assertion::kLineEnd &&
      is_rest_of_line(items[items.size() - 2]))
    items.pop_back();
  shorten_outer_repeats(items);
  return {.root = Node::sequence(std::move(items)),
          .sets = pattern.sets,
          .word_class = pattern.word_class,
          .cache_budget = pattern.cache_budget};
}

}  // namespace

LineDfa::LineDfa(const Pattern& pattern)
    : pattern_(for_line_test(pattern)),
      shared_(pattern_),
      dfa_(shared_, shared_.nfa.root().fragment, Direction::kForward, Dfa::Mode::kAnywhere),
      cost_(pattern.root.size) {
  start_table(false);
}

void LineDfa::start_table(bool is_wide) {
  is_wide_ = is_wide;
  std::unordered_map<uint32_t, uint16_t> of_ascii;
  for (char32_t byte = 0; byte < 0x80; ++byte)
    columns_[byte] =
        of_ascii.try_emplace(shared_.alphabet.column_of(byte), of_ascii.size()).first->second;
  for (size_t byte = 0x80; byte < columns_.size(); ++byte)
    columns_[byte] = static_cast<uint16_t>(of_ascii.size() + (is_wide ? byte - 0x80 : 0));
  width_ = columns_.back() + 1U;
  table_.clear();
  states_.clear();
  rows_.clear();
  row_of({dfa_.state_after(shared_.alphabet.column_of('\n'))});
}

uint32_t LineDfa::row_of(const State& state) {
  const uint64_t key =
      uint64_t{state.base} << 32 | state.least << 8 | unsigned{state.missing} << 4 | state.size;
  const auto [entry, is_new] = rows_.try_emplace(key, table_.size());
  if (is_new) {
    states_.push_back(state);
    table_.resize(table_.size() + width_, kUnknown);
  }
  return entry->second;
}

uint32_t LineDfa::cell_for_character(uint32_t base, char32_t code) {
  const std::optional<uint32_t> next = dfa_.step(base, shared_.alphabet.column_of(code));
  return next ? row_of({*next}) : kMatch;
}

uint32_t LineDfa::cell_for(const State& from, uint8_t byte) {
  const bool continues = utf8::is_continuation(static_cast<char>(byte));
  if (from.missing == 0 && byte < 0x80) return cell_for_character(from.base, byte);
  if (!is_wide_ || continues != (from.missing > 0)) return kByCharacters;
  State to{from.base};
  if (continues) {
    to.missing = static_cast<uint8_t>(from.missing - 1);
    to.least = from.least | (byte & 0x3FU) << (6 * to.missing);
    if (from.size > 0 && (!utf8::is_scalar(to.least) || utf8::encoded_size(to.least) != from.size))
      return kByCharacters;
    if (to.missing == 0) return cell_for_character(from.base, to.least);
  } else {
    if (byte < 0xC2 || byte > 0xF4) return kByCharacters;
    to.size = static_cast<uint8_t>(std::countl_one(byte));
    to.missing = static_cast<uint8_t>(to.size - 1);
    to.least = (byte & (0x3FU >> to.missing)) << (6 * to.missing);
  }
  return row_of(to);
}

bool LineDfa::matches_by_characters(std::string_view line) {
  bytes_by_characters_ += line.size();
  std::optional<uint32_t> state = states_[0].base;
  for (size_t at = 0; state && at < line.size() && !dfa_.is_full();) {
    const auto [code, size] = utf8::decode(line, at);
    state = dfa_.step(*state, shared_.alphabet.column_of(code));
    at += size;
  }
  return !state;
}

bool LineDfa::is_too_costly() {
  constexpr size_t kMostCells = size_t{8} << 20;
  return dfa_.is_full() || cost_.is_too_high() || table_.size() > kMostCells ||
         !allowance_.covers(table_.size() * sizeof(uint32_t));
}

bool LineDfa::settle(Stream& stream) {
  while (true) {
    if (stream.at == stream.end()) {
      if (stream.later.empty()) return false;
      stream.stretch = stream.later.front();
      stream.later = stream.later.subspan(1);
      stream.at = stream.stretch.data();
      stream.row = 0;
    }
    const size_t place = stream.row + columns_[byte_of(*stream.at)];
    if (table_[place] < kSpecial) return true;
    if (table_[place] != kMatch && (has_given_up_ |= is_too_costly())) return false;
    if (table_[place] == kUnknown) {
      const uint32_t cell = cost_.add(
          [&] { return cell_for(State(states_[stream.row / width_]), byte_of(*stream.at)); });
      table_[place] = cell;
      continue;
    }
    const auto at = static_cast<size_t>(stream.at - stream.stretch.data());
    const size_t begin = platform::past_last({stream.stretch.data(), at}, '\n');
    stream.at = stream.stretch.data() + stream.stretch.find('\n', at) + 1;
    const std::string_view line(stream.stretch.data() + begin, stream.at);
    if (table_[place] == kMatch || matches_by_characters(line)) stream.found.push_back(line);
    stream.row = 0;
  }
}

void LineDfa::run_all() {
  auto& [a, b, c, d] = streams_;
  const auto goes_on = [&](Stream& stream) {
    return (stream.at != stream.end() &&
            table_[stream.row + columns_[byte_of(*stream.at)]] < kSpecial) ||
           settle(stream);
  };
  while (goes_on(a) && goes_on(b) && goes_on(c) && goes_on(d)) {
    size_t steps = SIZE_MAX;
    for (const Stream& stream : streams_)
      steps = std::min(steps, static_cast<size_t>(stream.end() - stream.at));
    const auto [table, columns] = std::pair(table_.data(), columns_.data());
    const auto [at_a, at_b, at_c, at_d] =
        std::array{a.at + steps, b.at + steps, c.at + steps, d.at + steps};
    auto [row_a, row_b, row_c, row_d] = std::array<size_t, kStreams>{a.row, b.row, c.row, d.row};
    // Counting up to 0 leaves the loop enough registers.
    auto left = -static_cast<ptrdiff_t>(steps);
    for (; left < 0; ++left) {
      const uint32_t next_a = table[row_a + columns[byte_of(at_a[left])]];
      const uint32_t next_b = table[row_b + columns[byte_of(at_b[left])]];
      const uint32_t next_c = table[row_c + columns[byte_of(at_c[left])]];
      const uint32_t next_d = table[row_d + columns[byte_of(at_d[left])]];
      if ((next_a | next_b | next_c | next_d) >= kSpecial) break;
      row_a = next_a;
      row_b = next_b;
      row_c = next_c;
      row_d = next_d;
    }
    a.move_to(at_a + left, row_a);
    b.move_to(at_b + left, row_b);
    c.move_to(at_c + left, row_c);
    d.move_to(at_d + left, row_d);
  }
}

void LineDfa::run_one(Stream& stream) {
  while (settle(stream)) {
    const char* const end = stream.end();
    const char* at = stream.at;
    uint32_t row = stream.row;
    for (uint32_t cell = 0; at != end && (cell = table_[row + columns_[byte_of(*at)]]) < kSpecial;
         ++at)
      row = cell;
    stream.move_to(at, row);
  }
}

bool LineDfa::find(std::span<const std::string_view> stretches,
                   std::vector<std::string_view>& found) {
  if (has_given_up_) return false;
  if (!is_wide_ && bytes_by_characters_ > bytes_read_ / 32) start_table(true);
  std::array<std::string_view, kStreams> quarters;
  if (stretches.size() == 1) {
    std::string_view rest = stretches[0];
    size_t count = 0;
    for (; !rest.empty(); rest.remove_prefix(quarters[count++].size()))
      quarters[count] = rest.substr(0, rest.find('\n', (rest.size() - 1) / (kStreams - count)) + 1);
    stretches = std::span(quarters).first(count);
  }
  for (size_t i = 0; i < kStreams; ++i) {
    Stream& stream = streams_[i];
    const size_t first = stretches.size() * i / kStreams;
    stream.later = stretches.subspan(first, stretches.size() * (i + 1) / kStreams - first);
    stream.stretch = {};
    stream.at = nullptr;
    stream.found.clear();
  }
  for (const std::string_view stretch : stretches) {
    bytes_read_ += stretch.size();
    cost_.note_read(stretch.size());
  }
  run_all();
  for (Stream& stream : streams_) run_one(stream);
  if ((has_given_up_ |= dfa_.is_full())) return false;
  for (const Stream& stream : streams_)
    found.insert(found.end(), stream.found.begin(), stream.found.end());
  return true;
}

}  // namespace tstr::regex
