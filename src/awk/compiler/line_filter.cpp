#include "awk/compiler/line_filter.h"

#include <algorithm>

#include "awk/syntax/escapes.h"

namespace tstr::awk {
namespace {

using Kind = Node::Kind;

/// Reading such a field cannot fail, and its text is a part of the line.
bool is_plain_field(const Node& node) {
  return node.is(Kind::kField) && (node[0].is(Kind::kNumber) || node[0].is_variable(kNf));
}

/// The characters that a match has in a row, with NUL for each place where it can vary.
std::string fixed_text_of(const regex::Pattern& pattern) {
  std::string text;
  for (const regex::Node* const item : flatten(pattern.root)) {
    const char32_t code = pattern.only_character(*item).value_or(0);
    text += static_cast<char>(code < 0x80 ? code : 0);
  }
  return text;
}

class PatternCollector {
 public:
  explicit PatternCollector(std::vector<PatternConstant>& constants) : constants_(constants) {}

  /// Adds patterns such that the condition is false, and harmless, on a line that matches none.
  bool add_for(const Node& condition) {
    switch (condition.kind) {
      case Kind::kPattern: required.push_back(condition.index); return true;
      case Kind::kMatch:
        if (!is_plain_field(condition[0]) || !condition[1].is(Kind::kPattern)) return false;
        return condition[0].is_whole_record()
                   ? add_for(condition[1])
                   : add_for_text(fixed_text_of(constants_[condition[1].index].regex.pattern()));
      case Kind::kCompare:
        return condition.outcomes == kEqual && is_plain_field(condition[0]) &&
               condition[1].is(Kind::kString) && add_for_text(condition[1].text);
      case Kind::kAnd: return add_for(condition[0]);
      case Kind::kOr:
        return std::all_of(condition.children.begin(), condition.children.end(),
                           [&](const Node& one) { return add_for(one); });
      default: return false;
    }
  }

  std::vector<size_t> required;

 private:
  /// Adds a pattern for the longest part of the text that needs no escaping.
  bool add_for_text(std::string_view text) {
    const auto is_plain = [](char c) {
      return ascii::is_alnum(c) || std::string_view("_-/:=@,").find(c) != std::string_view::npos;
    };
    std::string_view longest;
    for (const char* begin = text.begin(); begin != text.end();) {
      const char* const end = std::find_if_not(begin, text.end(), is_plain);
      if (end - begin > std::ssize(longest)) longest = {begin, end};
      begin = std::find_if(end, text.end(), is_plain);
    }
    constexpr size_t kShortest = 2;
    constexpr size_t kLongest = 32;
    if (longest.size() < kShortest) return false;
    longest = longest.substr(0, kLongest);
    required.push_back(constants_.size());
    constants_.push_back({std::string(longest), compile_pattern(longest, true, false)});
    return true;
  }

  std::vector<PatternConstant>& constants_;
};

}  // namespace

std::optional<std::vector<size_t>> find_required_patterns(Tree& tree) {
  // Each pattern takes a pass over the text.
  constexpr size_t kMostPatterns = 8;
  PatternCollector collector(tree.patterns);
  for (const Node& rule : tree[Section::kRules]) {
    const Node& statement = rule.is(Kind::kBlock) && rule.children.size() == 1 ? rule[0] : rule;
    if (!statement.is(Kind::kIf) || statement.children.size() != 2 ||
        !collector.add_for(statement[0]) || collector.required.size() > kMostPatterns)
      return std::nullopt;
  }
  return std::move(collector.required);
}

}  // namespace tstr::awk
