#include "chain/advice/habits.h"

#include <algorithm>
#include <numeric>

#include "base/message.h"
#include "regex/replacement.h"

namespace tstr::regex {
namespace {

/// The text around a \<. Escaped angle brackets after a name, as in List\<int\>, or around anything
/// but a word, are taken to be meant.
bool is_sed_word(std::string_view before, std::string_view rest) {
  const size_t end = rest.find("\\>");
  if (end == kNowhere || end == 0 || rest.find("\\</") != kNowhere) return false;
  if (!before.empty() && ascii::is_alnum(before.back())) return false;
  for (size_t at = 0; at < end; at += rest[at] == '\\' ? 2U : 1U) {
    if (std::string_view(" /=\"^.<>!").find(rest[at]) != kNowhere) return false;
  }
  return true;
}

/// The text around a \{. Placeholders such as {0} and ${2}, and TeX's \name{2}, are no bounds.
bool is_sed_bound(std::string_view before, std::string_view rest) {
  const std::string_view counts = rest.substr(0, rest.find_first_not_of("0123456789,"));
  if (before.empty() || counts.empty() || !ascii::is_digit(counts[0]) ||
      !rest.substr(counts.size()).starts_with("\\}")) {
    return false;
  }
  const std::string_view before_name(
      before.begin(), std::find_if_not(before.rbegin(), before.rend(), ascii::is_alpha).base());
  if (before_name.size() < before.size() && before_name.ends_with("\\\\")) return false;
  if (counts.find(',') != kNowhere || before == " " || before == "^ ") return counts != "0";
  return counts != "0" && counts != "1" &&
         std::string_view(" $^(|}").find(before.back()) == kNowhere;
}

bool is_end_anchor(const Node& node) {
  return node.kind == Node::Kind::kAssertion &&
         (node.assertion == Assertion::kEnd || node.assertion == Assertion::kLineEnd);
}

/// Whether `holds` is true of whatever a match of `node` ends with.
bool ends_with(const Node& node, const auto& holds) {
  const auto branch_does = [&](const Node& branch) { return ends_with(branch, holds); };
  if (node.kind == Node::Kind::kChoice)
    return std::all_of(node.children.begin(), node.children.end(), branch_does);
  if (node.kind == Node::Kind::kRepeat || node.children.empty()) return holds(node);
  return branch_does(node.children.back());
}

/// Whether `node` is a repeat such as .* that only the end, or one of `stops`, can stop.
bool takes_all_but(const CharSet& stops, const Pattern& pattern, const Node& node) {
  return node.kind == Node::Kind::kRepeat && node.max == kUnbounded &&
         (~(pattern.first_characters(node) | stops)).ranges().empty();
}

/// What can come next where `node` matches, if `following` can come after it.
CharSet next_characters(const Pattern& pattern, const Node& node, const CharSet& following) {
  if (node.kind == Node::Kind::kLookahead) {
    const auto& [body, negated] = pattern.lookaheads[node.index];
    return negated ? following - pattern.first_characters(body)
                   : next_characters(pattern, body, following);
  }
  if (node.kind == Node::Kind::kAssertion) {
    switch (node.assertion) {
      case Assertion::kEnd: return {};
      case Assertion::kLineEnd: return CharSet('\n');
      case Assertion::kWordEnd:
      case Assertion::kWordEdge: return following - members_of(CharClass::kWord);
      default: return following;
    }
  }
  if (node.kind == Node::Kind::kSequence || node.kind == Node::Kind::kGroup) {
    return std::accumulate(node.children.rbegin(), node.children.rend(), following,
                           [&](const CharSet& next, const Node& child) {
                             return next_characters(pattern, child, next);
                           });
  }
  if (node.kind != Node::Kind::kChoice)
    return pattern.first_characters(node) | (node.min_length == 0 ? following : CharSet());
  return std::accumulate(node.children.begin(), node.children.end(), CharSet(),
                         [&](const CharSet& next, const Node& branch) {
                           return next | next_characters(pattern, branch, following);
                         });
}

bool is_non_greedy(const Node& node) {
  return node.kind == Node::Kind::kRepeat && node.preference == Preference::kShortest &&
         node.max > node.min + 1;
}

/// Whether a non-greedy repeat in `node` could run over what is meant to stop it.
bool has_overrunning_repeat(const Pattern& pattern, const Node& node, CharSet following) {
  if (!node.contents.shortest) return false;
  if (is_non_greedy(node) && pattern.first_characters(node).intersects(following)) return true;
  for (auto child = node.children.rbegin(); child != node.children.rend(); ++child) {
    if (has_overrunning_repeat(pattern, *child, following)) return true;
    if (node.kind == Node::Kind::kSequence) following = next_characters(pattern, *child, following);
  }
  return false;
}

/// A non-greedy repeat does take the least that it can, unless taking more makes the match longer.
bool turns_greedy(const Pattern& pattern, bool subjects_are_lines) {
  const Node& root = pattern.root;
  if (root.preference != Preference::kLongest || !root.contents.shortest) return false;
  const bool stays_in_line =
      subjects_are_lines || !any_node(root, [&](const Node& node) {
        return is_non_greedy(node) && pattern.first_characters(node).contains('\n');
      });
  const auto fixes_the_end = [&](const Node& node) {
    if (is_end_anchor(node)) return stays_in_line || node.assertion == Assertion::kEnd;
    return !is_non_greedy(node) &&
           takes_all_but(stays_in_line ? CharSet('\n') : CharSet(), pattern, node);
  };
  return !ends_with(root, fixes_the_end) && has_overrunning_repeat(pattern, root, ~CharSet());
}

/// Whether the pattern takes the rest of the record, and then matches the nothing that is left.
bool matches_again_at_end(const Pattern& pattern) {
  const Node& root = pattern.root;
  if (root.min_length > 0 || root.max_length == 0 || root.preference == Preference::kShortest)
    return false;
  const auto is_other_constraint = [](const Node& node) {
    return node.kind == Node::Kind::kLookahead ||
           (node.kind == Node::Kind::kAssertion && !is_end_anchor(node));
  };
  const auto takes_everything = [&](const Node& node) {
    return takes_all_but(CharSet('\n'), pattern, node);
  };
  return !any_node(root, is_other_constraint) &&
         (ends_with(root, is_end_anchor) || any_node(root, takes_everything));
}

bool needs_newline(const Pattern& pattern, const Node& node) {
  const auto needs = [&](const Node& child) { return needs_newline(pattern, child); };
  if (node.kind == Node::Kind::kSet) return pattern.sets[node.index].only() == U'\n';
  if (node.kind == Node::Kind::kChoice)
    return std::all_of(node.children.begin(), node.children.end(), needs);
  return node.min_length > 0 && std::any_of(node.children.begin(), node.children.end(), needs);
}

void add_once(std::vector<std::string>& findings, std::string finding) {
  if (std::find(findings.begin(), findings.end(), finding) == findings.end())
    findings.push_back(std::move(finding));
}

}  // namespace

std::vector<std::string> habits_in_pattern(const Regex& regex, bool subjects_are_lines) {
  std::vector<std::string> findings;
  const std::string_view text = regex.text();
  for (const size_t at : regex.parsed().character_escapes) {
    const std::string_view rest = text.substr(at + 2);
    if (text[at + 1] == 'b') {
      add_once(
          findings,
          R"(\b is a backspace in Tcl; write \y for a word boundary, or \x08 for a backspace)");
    } else if (text[at + 1] == '<' && is_sed_word(text.substr(0, at), rest)) {
      add_once(findings, R"(\< and \> are plain < and > in Tcl; write \m and \M around a word)");
    } else if (text[at + 1] == '{' && is_sed_bound(text.substr(0, at), rest)) {
      add_once(findings, cat(R"(\{ and \} are plain braces in Tcl; write {)",
                             rest.substr(0, rest.find('\\')), "} to repeat"));
    }
  }
  if (turns_greedy(regex.pattern(), subjects_are_lines)) {
    findings.emplace_back(
        "in Tcl the first quantifier, or a |, makes the whole pattern greedy, *? and +? included; "
        "write a class such as [^,]* in place of .*?, or (?:EXP){1,1}? to make the whole match as "
        "short as it can be");
  }
  return findings;
}

std::vector<std::string> habits_in_subspec(const Regex& regex, std::string_view spec, bool all) {
  std::vector<std::string> findings;
  const size_t groups = regex.pattern().groups;
  const auto group_at = [&](size_t at) {
    return at < spec.size() && ascii::is_digit(spec[at]) ? ascii::digit_value(spec[at]) : 0;
  };
  const auto is_reference = [&](size_t at) {
    return spec.substr(at).starts_with('&') ||
           (spec.substr(at).starts_with('\\') && at + 1 < spec.size() &&
            ascii::is_digit(spec[at + 1]));
  };
  // One who writes \1 knows how, and means a dollar sign by $1.
  bool writes_groups = false;
  for (size_t at = 0; at < spec.size(); ++at)
    writes_groups |= spec[at] == '\\' && group_at(++at) > 0;
  for (size_t at = 0; at + 1 < spec.size(); ++at) {
    const size_t group = group_at(at + (spec.substr(at).starts_with("${") ? 2 : 1));
    if (spec[at] == '$' && group > 0 && group <= groups && !writes_groups) {
      add_once(findings,
               cat('$', group, " is plain text in SUBSPEC; write \\", group, " for the group"));
    }
    if (spec[at] != '\\') continue;
    const char letter = spec[++at];
    if (group > groups) {
      add_once(findings, cat("EXP has no group ", group, ", so \\", group,
                             R"( is empty; write (x) for a group, not \(x\))"));
    } else if (letter == '/') {
      add_once(findings, R"(\/ keeps its backslash in SUBSPEC; write a plain /)");
    } else if (std::string_view("ULul").find(letter) != kNowhere && is_reference(at + 1)) {
      const std::string change = cat(ascii::to_lower(letter) == 'u' ? "toupper" : "tolower",
                                     ascii::is_lower(letter) ? " -first 0" : "");
      add_once(findings, cat('\\', letter, " is plain text in SUBSPEC; write -command EXP 'tstr ",
                             change, '\''));
    }
  }
  if (all && matches_again_at_end(regex.pattern()) &&
      !Replacement::parse(spec, groups).text().empty()) {
    findings.emplace_back(
        "with -all this EXP matches once more, empty, after its match, so SUBSPEC is written "
        "twice; leave out -all, or write + for *");
  }
  return findings;
}

bool needs_newline(const Pattern& pattern) { return needs_newline(pattern, pattern.root); }

}  // namespace tstr::regex
