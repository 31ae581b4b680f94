#include "regex/syntax/re2_text.h"

#include "util/message.h"

namespace tstr::regex {
namespace {

/// Empty if RE2 has no such assertion.
std::string_view spelling_of(Assertion assertion) {
  switch (assertion) {
    case Assertion::kStart: return "\\A";
    case Assertion::kEnd: return "\\z";
    case Assertion::kLineStart: return "(?m:^)";
    case Assertion::kLineEnd: return "(?m:$)";
    case Assertion::kWordEdge: return "\\b";
    case Assertion::kNoWordEdge: return "\\B";
    default: return {};
  }
}

void append_character(char32_t code, std::string& out) {
  if (code < 0x80 && ascii::is_alnum(static_cast<char>(code))) {
    out += static_cast<char>(code);
  } else {
    out += cat("\\x{", utf8::hex_of(code), '}');
  }
}

void write(const Pattern& pattern, const Node& node, Re2Text& out) {
  std::string& text = out.text;
  switch (node.kind) {
    case Node::Kind::kSet: return append_re2_set(pattern.sets[node.index], text);
    case Node::Kind::kAssertion: text += spelling_of(node.assertion); return;
    case Node::Kind::kGroup:
      out.groups.push_back(node.index);
      text += '(';
      write(pattern, node.child(), out);
      text += ')';
      return;
    case Node::Kind::kChoice:
      // RE2 20220601 reads [Aa] as a caseless letter, and can get its cases wrong when it merges
      // branches of one character into a set. An empty group after each branch prevents the merge.
      for (const Node& branch : node.children) {
        text += &branch == node.children.data() ? "(?:" : "|";
        write(pattern, branch, out);
        text += "(?:)";
      }
      text += ')';
      return;
    case Node::Kind::kRepeat:
      text += "(?:";
      write(pattern, node.child(), out);
      text += cat("){", node.min, ',', node.max == kUnbounded ? "" : cat(node.max), '}',
                  node.preference == Preference::kShortest ? "?" : "");
      return;
    default:
      for (const Node& child : node.children) write(pattern, child, out);
  }
}

}  // namespace

RE2::Options re2_options() {
  // The default is too little for counted Unicode classes that Go accepts, such as \pL{500}.
  constexpr int64_t kMostMemory = int64_t{64} << 20;
  RE2::Options options(RE2::Quiet);
  options.set_max_mem(kMostMemory);
  return options;
}

void append_re2_set(const CharSet& set, std::string& out) {
  if (const std::optional<char32_t> only = set.only()) return append_character(*only, out);
  out += set.ranges().empty() ? R"([^\x00-\x{10FFFF})" : "[";
  for (const auto [first, last] : set.ranges()) {
    append_character(first, out);
    if (first == last) continue;
    out += '-';
    append_character(last, out);
  }
  out += ']';
}

bool can_write_for_re2(const Pattern& pattern) {
  return pattern.dialect == Dialect::kRe2 && !any_node(pattern.root, [](const Node& node) {
           return node.kind == Node::Kind::kAssertion && spelling_of(node.assertion).empty();
         });
}

Re2Text write_for_re2(const Pattern& pattern) {
  Re2Text out;
  write(pattern, pattern.root, out);
  return out;
}

}  // namespace tstr::regex
