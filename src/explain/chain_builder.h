// Collects the words of a tstr command. The translators of sed scripts and awk programs share it.
#pragma once

#include <string>
#include <vector>

#include "regex/syntax/pattern.h"

namespace tstr::translate {

using Words = std::vector<std::string>;

class ChainBuilder {
 protected:
  void add_step(const Words& step) {
    if (!words_.empty()) words_.emplace_back("then");
    words_.insert(words_.end(), step.begin(), step.end());
  }

  static void add_operands(Words& step, const Words& operands) {
    if (operands[0].starts_with('-')) step.emplace_back("--");
    step.insert(step.end(), operands.begin(), operands.end());
  }

  /// Call this after the last step, with any switches for the whole run. Unlike tstr, sed and awk
  /// succeed even if they print nothing.
  void end_steps(const Words& switches) {
    if (words_.empty()) add_step({"map", ""});
    words_.insert(words_.end(), switches.begin(), switches.end());
    if (can_fail_) words_.emplace_back("-ok");
  }

  Words words_;
  bool can_fail_ = false;  ///< Whether a step makes the status 1 if it keeps no lines.
};

inline std::string between_slashes(std::string_view pattern) {
  std::string text = "/";
  for (const char c : pattern) text += c == '/' ? "\\/" : std::string{c};
  return text + '/';
}

/// Whether a pattern that is not empty starts with ^ or ends with $, so that it matches only once.
inline bool is_anchored(const regex::Node& root) {
  const std::vector<const regex::Node*> items = flatten(root);
  return items.front()->is(regex::Assertion::kStart) || items.back()->is(regex::Assertion::kEnd);
}

}  // namespace tstr::translate
