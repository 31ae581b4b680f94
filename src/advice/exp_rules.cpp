// Rules for patterns that are written in another tool's syntax, or that rely on its behavior.
#include <algorithm>
#include <array>

#include "advice/exp_text.h"
#include "advice/pattern_analysis.h"
#include "advice/rule.h"

namespace tstr::advice {
namespace {

using regex::kNowhere;

Finding finding_with_exp(const AdviceContext& context, const Exp& exp, std::string cause,
                         std::string_view text) {
  return {std::move(cause), context.edit_command().replace(exp.regex.text(), text)};
}

/// Whether the pattern has a backslash and `letter` outside brackets, at a place where `accepts`
/// accepts the text before and after them.
bool has_escape(const Exp& exp, char letter, auto accepts) {
  const std::string_view text = exp.regex.text();
  const std::vector<size_t>& escapes = exp.regex.parsed().character_escapes;
  return std::any_of(escapes.begin(), escapes.end(), [&](size_t at) {
    return text[at + 1] == letter && accepts(text.substr(0, at), text.substr(at + 2));
  });
}

bool anywhere(std::string_view /*before*/, std::string_view /*rest*/) { return true; }

/// In `\bword\b`, \b is meant as a word boundary, but it is a backspace.
MaybeFinding backspace_for_boundary(const AdviceContext& context, const Exp& exp) {
  if (!has_escape(exp, 'b', anywhere)) return std::nullopt;
  return finding_with_exp(context, exp,
                          "\\b matches a backspace (\\x08) in Tcl patterns, not a word boundary; "
                          "use \\y instead, or add -perl",
                          with_token_replaced(exp.regex.text(), "\\b", "\\y"));
}

/// In `\Bing`, \B is meant as "not a word boundary", but it is a backslash.
MaybeFinding backslash_for_non_boundary(const AdviceContext& context, const Exp& exp) {
  if (!has_escape(exp, 'B', anywhere)) return std::nullopt;
  const std::optional<std::string_view> sample = context.sample();
  if (!sample || contains(*sample, "\\")) return std::nullopt;
  return finding_with_exp(context, exp,
                          "\\B matches a backslash in Tcl patterns, just as \\\\ does; use \\Y to "
                          "match where there is no word boundary, or add -perl",
                          with_token_replaced(exp.regex.text(), "\\B", "\\Y"));
}

/// Escaped angle brackets are assumed to be literal if they follow a name, as in List\<int\>, or
/// surround anything but a word.
bool is_sed_word(std::string_view before, std::string_view rest) {
  const size_t end = rest.find("\\>");
  if (end == kNowhere || end == 0 || contains(rest, "\\</")) return false;
  if (!before.empty() && ascii::is_alnum(before.back())) return false;
  for (size_t at = 0; at < end; at += rest[at] == '\\' ? 2U : 1U) {
    if (contains(" /=\"^.<>!", rest.substr(at, 1))) return false;
  }
  return true;
}

/// `\<word\>` uses sed's word boundaries.
MaybeFinding sed_word(const AdviceContext& context, const Exp& exp) {
  if (!has_escape(exp, '<', is_sed_word)) return std::nullopt;
  const std::string& text = exp.regex.text();
  return finding_with_exp(
      context, exp,
      "\\< and \\> match a literal < and > in Tcl patterns; use \\m and \\M to match the start and "
      "end of a word",
      has_token(text, R"(\| \+)")
          ? from_basic(text)
          : with_token_replaced(with_token_replaced(text, "\\<", "\\m"), "\\>", "\\M"));
}

/// Placeholders such as {0} and ${2}, and TeX's \name{2}, are not repeat counts.
bool is_sed_bound(std::string_view before, std::string_view rest) {
  const std::string_view counts = rest.substr(0, rest.find_first_not_of("0123456789,"));
  if (before.empty() || counts.empty() || !ascii::is_digit(counts[0]) ||
      !rest.substr(counts.size()).starts_with("\\}")) {
    return false;
  }
  const std::string_view before_name(
      before.begin(), std::find_if_not(before.rbegin(), before.rend(), ascii::is_alpha).base());
  if (before_name.size() < before.size() && before_name.ends_with("\\\\")) return false;
  if (contains(counts, ",") || before == " " || before == "^ ") return counts != "0";
  return counts != "0" && counts != "1" && !contains(" $^(|}", before.substr(before.size() - 1));
}

/// `a\{2\}` uses sed's syntax for a repeat count.
MaybeFinding sed_bound(const AdviceContext& context, const Exp& exp) {
  if (!has_escape(exp, '{', is_sed_bound)) return std::nullopt;
  const std::string& text = exp.regex.text();
  return finding_with_exp(
      context, exp,
      "\\{ and \\} match literal braces in Tcl patterns; remove the backslashes to get a repeat "
      "count",
      looks_basic(text) ? from_basic(text)
                        : with_token_replaced(with_token_replaced(text, "\\{", "{"), "\\}", "}"));
}

/// In `\s*(.*?),` the first quantifier makes the whole pattern greedy.
MaybeFinding lazy_turned_greedy(const AdviceContext& context, const Exp& exp) {
  if (!turns_greedy(exp.regex.pattern(), exp.inputs_are_lines)) return std::nullopt;
  return Finding(
      "*? and +? are greedy here, because in Tcl a greedy first quantifier or a | makes the whole "
      "pattern greedy; use a class such as [^,]*, wrap the pattern in (?:...){1,1}?, or add -perl",
      context.as_perl());
}

/// In `^(.*?)=.*` the first quantifier makes the whole pattern lazy.
MaybeFinding greedy_turned_lazy(const AdviceContext& context, const Exp& exp) {
  if (!exp.needs_span || !turns_lazy(exp.regex.pattern()) || !context.sample()) return std::nullopt;
  if (!context.matters(context.as_perl()) &&
      (context.input_sample().is_all || !context.overwrites_input()))
    return std::nullopt;
  return Finding(
      "the last quantifier matches as little as possible, because in Tcl a non-greedy first "
      "quantifier makes the whole pattern non-greedy; use a class such as [^=]* instead of .*?, or "
      "add -perl",
      context.as_perl());
}

/// `[:digit:]` lacks the outer brackets of `[[:digit:]]`.
MaybeFinding class_without_brackets(const AdviceContext& context, const Exp& exp) {
  const std::string& text = exp.regex.text();
  if (!contains(text, "[:")) return std::nullopt;
  for (const std::string_view name :
       words_of("alnum alpha blank cntrl digit graph lower print punct space upper xdigit")) {
    if (const std::string token = cat("[:", name, ":]"); has_token(text, token))
      return finding_with_exp(
          context, exp,
          cat(token, " matches one of the characters between its brackets; use [", token,
              "] for the character class"),
          with_token_replaced(text, token, cat('[', token, ']')));
  }
  return std::nullopt;
}

/// `a{,3}` is plain text, because a repeat count needs a minimum.
MaybeFinding bound_without_minimum(const AdviceContext& context, const Exp& exp) {
  const std::string_view text = exp.regex.text();
  if (!contains(text, "{,")) return std::nullopt;
  for (const std::string_view token : tokens_of(text)) {
    const std::string_view before(text.data(), token.data());
    const std::string_view rest = text.substr(before.size());
    const size_t end = rest.find_first_not_of("0123456789", 2);
    if (!before.empty() && rest.starts_with("{,") && end > 2 && end != kNowhere && rest[end] == '}')
      return finding_with_exp(
          context, exp,
          cat(rest.substr(0, end + 1),
              " is literal text in Tcl patterns, because a repeat count needs a minimum"),
          cat(before, "{0", rest.substr(1)));
  }
  return std::nullopt;
}

/// `a\+`, `a\|b` and `\(a\)` use the basic syntax of sed and grep.
MaybeFinding basic_syntax(const AdviceContext& context, const Exp& exp) {
  if (!looks_basic(exp.regex.text())) return std::nullopt;
  return finding_with_exp(context, exp,
                          "\\( \\) \\| \\+ and \\? match literal characters here, as they do in "
                          "sed -E; remove the backslashes, or use tsed for sed's basic syntax",
                          from_basic(exp.regex.text()));
}

/// `a[0]`, `f(x)` and `$5` are probably meant as plain text.
MaybeFinding plain_text_as_exp(const AdviceContext& context) {
  const std::vector<std::string>& operands = context.call().operands;
  if (!context.is("regexp regsub") || operands.empty() || context.has("literal") ||
      context.has("command"))
    return std::nullopt;
  if (operands[0].find_first_of("[(*+?$^|") == kNowhere ||
      (context.is("regsub") && operands[1].find_first_of("&\\") != kNowhere))
    return std::nullopt;
  return Finding(
      "the pattern is treated as a regular expression, but the input contains it as literal text; "
      "use -literal to match that text",
      context.edit_command().add("literal"));
}

/// `match error` matches only a line that is exactly "error".
MaybeFinding glob_for_part(const AdviceContext& context) {
  if (!context.is("match") || contains(context.call().operands[0], "*")) return std::nullopt;
  return Finding(
      "the glob must match the whole line or field; add * at both ends to match part of it",
      context.edit_command().operand(0, cat('*', context.call().operands[0], '*')));
}

/// `match '^a.*b$'` gives a regular expression where a glob is expected.
MaybeFinding exp_as_glob(const AdviceContext& context) {
  if (!context.is("match")) return std::nullopt;
  const std::string& text = context.call().operands[0];
  if (!contains(text, ".*") && text.find_first_of("^$+|\\") == kNowhere) return std::nullopt;
  return Finding(
      "match expects a glob, but this looks like a regular expression; use regexp instead",
      context.edit_command().operation("regexp", {text}));
}

}  // namespace

std::span<const Rule> exp_rules() {
  static constexpr std::array kRules{
      Rule{Level::kSerious, in_each_tcl_exp<backspace_for_boundary>},
      Rule{Level::kSerious, in_each_tcl_exp<sed_word>},
      Rule{Level::kSerious, in_each_tcl_exp<sed_bound>},
      Rule{Level::kSerious, in_each_tcl_exp<lazy_turned_greedy>},
      Rule{Level::kWarning, in_each_tcl_exp<greedy_turned_lazy>},
      Rule{Level::kWarning, in_each_tcl_exp<backslash_for_non_boundary>},
      Rule{Level::kWarning, in_each_tcl_exp<class_without_brackets>},
      Rule{Level::kWarning, in_each_tcl_exp<bound_without_minimum>},
      Rule{Level::kHint, in_each_exp<basic_syntax>},
      Rule{Level::kHint, plain_text_as_exp},
      Rule{Level::kHint, glob_for_part},
      Rule{Level::kHint, exp_as_glob},
  };
  return kRules;
}

}  // namespace tstr::advice
