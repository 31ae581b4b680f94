// Rules for patterns that cross lines by accident or fail to cross them, and for CRLF line ends.
#include <algorithm>
#include <array>

#include "advice/exp_text.h"
#include "advice/pattern_analysis.h"
#include "advice/rule.h"
#include "text/line_ends.h"

namespace tstr::advice {
namespace {

bool is_whole(const AdviceContext& context) {
  return context.has("whole") && !context.has("multiline");
}
bool mentions_newline(std::string_view word) {
  return contains(word, "\\n") || contains(word, "\n");
}
CommandEditor as_multiline(const AdviceContext& context) {
  return context.edit_command().drop("whole").add("multiline");
}

/// `a\nb` can never match, because each line is searched separately.
MaybeFinding newline_in_line(const AdviceContext& context) {
  const StepFacts& facts = context.facts();
  const auto exp = std::ranges::find_if(facts.patterns, [](const Exp& one) {
    return one.inputs_are_lines && needs_newline(one.regex.pattern());
  });
  const bool in_exp = exp != facts.patterns.end();
  if (!in_exp && !(facts.has_key_with_newline && facts.inputs_are_lines)) return std::nullopt;
  // -multiline would change what the other patterns in the file do.
  if (in_exp && !exp->place.empty())
    return Finding(exp->place +
                   "the pattern contains a newline, so it cannot match when each line is searched "
                   "separately; move it to a separate command that has -multiline");
  return Finding(
      cat(in_exp ? "the pattern" : "a key",
          " contains a newline, so it cannot match when each line is searched separately; use "
          "-multiline to search across lines (unlike -whole, it keeps . from matching a newline)"),
      as_multiline(context));
}

/// In `-whole 'v=.*'`, the .* runs past the end of the line.
MaybeFinding dot_past_line(const AdviceContext& context, const Exp& exp) {
  const std::string& text = exp.regex.text();
  const regex::Pattern& pattern = exp.regex.pattern();
  if (!(is_whole(context) || context.has("paragraphs")) || !exp.needs_span ||
      text.starts_with("(?s") || !has_token(text, "."))
    return std::nullopt;
  const bool is_open = runs_to_edge(pattern);
  const bool is_closed = pattern.root.min_length > 1 && !pattern.root.contents.shortest &&
                         !needs_newline(pattern) && (contains(text, ".*") || contains(text, ".+"));
  const std::optional<std::string_view> sample =
      is_open || is_closed ? context.sample() : std::nullopt;
  if (!sample || !contains(*sample, "\n") || context.has("line") || context.has("linestop"))
    return std::nullopt;
  const CommandEditor fix = is_whole(context) ? as_multiline(context)
                                              : context.edit_command().replace(
                                                    text, with_token_replaced(text, ".", "[^\\n]"));
  const std::optional<Trial> corrected = context.trial(fix.line());
  // If the sample is incomplete, a match later in the input could cross lines in the same way.
  const bool is_unknown = !corrected || (!context.input_sample().is_all && is_whole(context));
  if (!(is_open && is_unknown) && !(corrected && corrected->had_effect && context.matters(fix)))
    return std::nullopt;
  return Finding(
      cat("with -", is_whole(context) ? "whole" : "paragraphs",
          ", a dot also matches a newline, so this match can extend into other lines; use ",
          is_whole(context) ? "-multiline" : "[^\\n]",
          " to stay within one line (or start the pattern with (?s) if you want to cross lines)"),
      fix);
}

/// `-whole 'a\nb'` does not match an input whose lines end in CRLF.
MaybeFinding newline_against_crlf(const AdviceContext& context) {
  if (!is_whole(context) || context.options().cr_is_text || context.options().raw)
    return std::nullopt;
  CommandEditor fix = as_multiline(context);
  bool has_newline = context.facts().has_key_with_newline;
  for (const Exp& exp : context.facts().patterns) {
    const std::string& text = exp.regex.text();
    if (!needs_newline(exp.regex.pattern())) continue;
    has_newline = true;
    if (has_token(text, ".") && !text.starts_with("(?") && !context.has("line") &&
        !context.has("literal"))
      fix.replace(text, "(?s)" + text);
  }
  const std::optional<std::string_view> sample = has_newline ? context.sample() : std::nullopt;
  if (!sample || !contains(*sample, "\r\n") || !context.matters(fix)) return std::nullopt;
  return Finding(
      "the input has CRLF line endings, and with -whole a newline matches only the LF; use "
      "-multiline to match CRLF too",
      fix);
}

/// `regsub b '&\nc'` writes a bare LF into a file whose lines end in CRLF.
MaybeFinding lf_among_crlf(const AdviceContext& context) {
  const Call& call = context.call();
  if (call.operation->kind != Kind::kEdit || context.has("eol") || context.has("c") ||
      context.has("q") || context.has("s") || context.has("z") || context.options().raw ||
      context.has("multiline") != context.options().cr_is_text)
    return std::nullopt;
  const std::vector<GivenSwitch>& switches = call.switches.all();
  const bool by_rule = context.facts().has_rule_adding_newline;
  const bool writes_newline =
      context.is("subst") || by_rule ||
      (!call.operands.empty() && mentions_newline(call.operands.back())) ||
      std::any_of(switches.begin(), switches.end(), [](const GivenSwitch& given) {
        return !given.values.empty() && mentions_newline(given.values.back());
      });
  const std::optional<std::string_view> sample = writes_newline ? context.sample() : std::nullopt;
  if (!sample || line_end_of(*sample) != "\r\n") return std::nullopt;
  // A trial would have to read the file of rules again, so a rule is assumed to match.
  const std::optional<Trial> trial = context.trial(context.line());
  if (!by_rule &&
      (!trial || !contains(trial->output, "\r\n") || line_end_of(trial->output) == "\r\n"))
    return std::nullopt;
  return Finding(cat("the input has CRLF line endings, but ", by_rule ? "a rule" : "this command",
                     " adds lines that end in LF; use -eol crlf to keep them consistent"),
                 context.edit_command().add("eol", {"crlf"}));
}

/// `(?s)<ul>.*</ul>` is meant to match across lines, but each line is searched separately.
MaybeFinding match_across_lines(const AdviceContext& context, const Exp& exp) {
  const std::string& text = exp.regex.text();
  constexpr std::array kSigns{"(?s", ".*?", ".+?", ">.*<", "\\s", "\\n"};
  if (!exp.inputs_are_lines ||
      std::none_of(kSigns.begin(), kSigns.end(),
                   [&](const char* sign) { return contains(text, sign); }) ||
      needs_newline(exp.regex.pattern()))
    return std::nullopt;
  const bool crosses_by_dot =
      has_token(text, ".") && !has_token(text, "^ $") && !runs_to_edge(exp.regex.pattern());
  if (!crosses_by_dot && !contains(text, "(?s") && !has_token(text, R"(\s \n)"))
    return std::nullopt;
  CommandEditor fix = context.edit_command().add(crosses_by_dot ? "whole" : "multiline");
  if (crosses_by_dot && !exp.is_tcl() && !contains(text, "(?s")) fix.replace(text, "(?s)" + text);
  return Finding("each line is searched separately, but this pattern only matches across lines",
                 fix);
}

/// In `-whole '^key'`, the ^ matches only at the start of the input.
MaybeFinding anchor_in_whole(const AdviceContext& context, const Exp& exp) {
  if (!is_whole(context) || !has_token(exp.regex.text(), "^ $")) return std::nullopt;
  return Finding(
      "with -whole, ^ and $ match only at the start and end of the input; use -multiline to make "
      "them match on every line",
      as_multiline(context));
}

/// `contains '\t'` needs -e to search for a tab.
MaybeFinding escape_in_text(const AdviceContext& context) {
  if (!context.is("contains prefix suffix equal search match") || context.has("e") ||
      !contains(context.call().operands[0], "\\t"))
    return std::nullopt;
  return Finding("\\t is a literal backslash and a t here; add -e to make it a tab",
                 context.edit_command().add("e"));
}

}  // namespace

std::span<const Rule> line_end_rules() {
  static constexpr std::array kRules{
      Rule{Level::kSerious, newline_in_line},
      Rule{Level::kWarning, in_each_tcl_exp<dot_past_line>},
      Rule{Level::kWarning, newline_against_crlf},
      Rule{Level::kWarning, lf_among_crlf},
      Rule{Level::kHint, in_each_exp<match_across_lines>},
      Rule{Level::kHint, in_each_exp<anchor_in_whole>},
      Rule{Level::kHint, escape_in_text},
  };
  return kRules;
}

}  // namespace tstr::advice
