#include "ops/replace/rules.h"

#include <algorithm>
#include <unordered_map>

#include "ops/replace/regsub.h"

namespace tstr::ops {
namespace {

using regex::PatternSet;

class RuleApplier {
 public:
  RuleApplier(Rules rules, const Matches& matches) : rules_(std::move(rules)), matches_(matches) {}

  Edited operator()(std::string_view input, Buffer& out) {
    if (scratch_.limit() != out.limit()) scratch_ = Buffer(out.limit());
    Edited result{input};
    // A rule can make text for a later one to match, so the search starts again after each.
    for (uint32_t rule = next_rule(input, 0); rule != PatternSet::kNoPattern;
         rule = next_rule(result.text, rule + 1)) {
      scratch_.clear();
      const Edited edited =
          substitute(rules_.patterns.regex(rule).searcher(), (*rules_.replacements)[rule],
                     matches_for(rule), result.text, scratch_);
      if (edited.substitutions == 0) continue;
      out.swap(scratch_);
      result = {out.view(), result.substitutions + edited.substitutions};
    }
    return result;
  }

 private:
  uint32_t next_rule(std::string_view text, uint32_t least) {
    const size_t origin = is_zero(matches_.start) ? 0 : matches_.start.offset_in(text);
    return rules_.patterns.first_match({text, origin}, least);
  }

  Matches& matches_for(uint32_t rule) {
    if (!is_limited_) return matches_;
    return remaining_.try_emplace(rule, matches_).first->second;
  }

  Rules rules_;
  Matches matches_;
  bool is_limited_ = matches_.most != SIZE_MAX;
  std::unordered_map<uint32_t, Matches> remaining_;  // By rule, if each counts toward a limit.
  Buffer scratch_;
};

class Classifier {
 public:
  Classifier(Rules rules, std::optional<std::string> fallback)
      : rules_(std::move(rules)), fallback_(std::move(fallback)) {}

  Edited edit_record(std::string_view input, Buffer& out) {
    const size_t substitutions = append(rules_.patterns.first_match({input}), input, out);
    return {out.view(), substitutions};
  }

  Edited edit_lines(std::string_view lines, Buffer& out) {
    size_t substitutions = 0;
    for (const auto& [line, rule] : rules_.patterns.classify_lines(lines)) {
      substitutions += append(rule, line, out);
      out.append('\n');
    }
    return {out.view(), substitutions};
  }

 private:
  /// Returns the number of substitutions.
  size_t append(uint32_t rule, std::string_view input, Buffer& out) {
    if (rule == PatternSet::kNoPattern) {
      out.append(fallback_ ? std::string_view(*fallback_) : input);
      return 0;
    }
    const regex::Replacement& replacement = (*rules_.replacements)[rule];
    if (replacement.is_constant()) {
      out.append(replacement.text());
    } else {
      regex::Searcher& searcher = rules_.patterns.regex(rule).searcher();
      searcher.bind({input});
      searcher.find(0);
      replacement.append(searcher, input, out);
    }
    return 1;
  }

  Rules rules_;
  std::optional<std::string> fallback_;
};

bool has_newline(std::string_view text) { return text.find('\n') != std::string_view::npos; }

Edit counting_for_each_rule(const Rules& rules, const Matches& matches) {
  if (matches.most == SIZE_MAX) return {};
  const size_t count = std::max<size_t>(rules.replacements->size(), 1);
  return counting_to(std::min(matches.most, (SIZE_MAX - 1) / count) * count);
}

}  // namespace

Edit regsub(const Rules& rules, const Matches& matches) {
  Edit edit = counting_for_each_rule(rules, matches);
  edit.apply = RuleApplier(rules, matches);
  edit.find_lines = lines_matching(rules.patterns, matches.start);
  return edit;
}

Edit count_matches(const Rules& rules, const Matches& matches) {
  Edit value = counting_for_each_rule(rules, matches);
  value.apply = [apply = RuleApplier(rules, matches)](std::string_view input, Buffer& out) mutable {
    const size_t count = apply(input, out).substitutions;
    out.clear();
    out.append_integer(static_cast<int64_t>(count));
    return Edited{out.view(), count};
  };
  value.is_value = true;
  return value;
}

Edit lookup(const Rules& rules, const std::optional<std::string>& fallback) {
  const Classifier classifier(rules, fallback);
  Edit edit{std::bind_front(&Classifier::edit_record, classifier)};
  if (!fallback) edit.find_lines = lines_matching(rules.patterns, {});
  if (!has_newline(fallback.value_or("")) &&
      std::ranges::none_of(*rules.replacements, has_newline, &regex::Replacement::text))
    edit.apply_to_lines = std::bind_front(&Classifier::edit_lines, classifier);
  return edit;
}

}  // namespace tstr::ops
