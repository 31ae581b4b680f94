// The catalog: patterns that cross lines or fail to, and line ends that are not LF.
#include <algorithm>
#include <array>

#include "advice/exp_text.h"
#include "advice/pattern_analysis.h"
#include "advice/rule.h"
#include "text/line_ends.h"

namespace tstr::advice {
namespace {

using Exp = StepFacts::Exp;

bool is_whole(const Scene& scene) { return scene.has("whole") && !scene.has("multiline"); }
bool spells_newline(std::string_view word) { return holds(word, "\\n") || holds(word, "\n"); }
Respelling as_multiline(const Scene& scene) {
  return scene.respell().drop("whole").add("multiline");
}

/// a\nb
Noticed newline_in_line(const Scene& scene) {
  const StepFacts& facts = scene.facts();
  const bool in_exp = std::any_of(facts.patterns.begin(), facts.patterns.end(), [](const Exp& exp) {
    return exp.subjects_are_lines && needs_newline(exp.regex.pattern());
  });
  if (!in_exp && !(facts.has_key_with_newline && facts.subjects_are_lines)) return std::nullopt;
  return Finding(cat(in_exp ? "EXP" : "a key",
                     " needs a newline, and a line holds none; -multiline makes each input one "
                     "record, and unlike -whole keeps . to a line"),
                 as_multiline(scene));
}

/// -whole 'v=.*'
Noticed dot_past_line(const Scene& scene, const Exp& exp) {
  const std::string& text = exp.regex.text();
  const regex::Pattern& pattern = exp.regex.pattern();
  if (!(is_whole(scene) || scene.has("paragraphs")) || !exp.needs_span || text.starts_with("(?s") ||
      !has_token(text, "."))
    return std::nullopt;
  const bool is_open = runs_to_edge(pattern);
  const bool is_closed = pattern.root.min_length > 1 && !pattern.root.contents.shortest &&
                         !needs_newline(pattern) && (holds(text, ".*") || holds(text, ".+"));
  const std::optional<std::string_view> sample =
      is_open || is_closed ? scene.sample() : std::nullopt;
  if (!sample || !holds(*sample, "\n") || scene.has("line") || scene.has("linestop"))
    return std::nullopt;
  const Respelling mend =
      is_whole(scene) ? as_multiline(scene)
                      : scene.respell().replace(text, with_token_replaced(text, ".", "[^\\n]"));
  const std::optional<Trial> mended = scene.trial(mend.line());
  // A match that lies past the sample would take just as much with it.
  const bool is_unknown = !mended || (!scene.opening().is_all && is_whole(scene));
  if (!(is_open && is_unknown) && !(mended && mended->had_effect && scene.matters(mend)))
    return std::nullopt;
  return Finding(cat("under -", is_whole(scene) ? "whole" : "paragraphs",
                     " . crosses lines, so this match takes later or earlier ones too; if that is "
                     "meant, start EXP with (?s)"),
                 mend);
}

/// -whole 'a\nb' on CRLF
Noticed newline_against_crlf(const Scene& scene) {
  if (!is_whole(scene) || scene.options().return_is_subject || scene.options().raw)
    return std::nullopt;
  Respelling mend = as_multiline(scene);
  bool has_newline = scene.facts().has_key_with_newline;
  for (const Exp& exp : scene.facts().patterns) {
    const std::string& text = exp.regex.text();
    if (!needs_newline(exp.regex.pattern())) continue;
    has_newline = true;
    if (has_token(text, ".") && !text.starts_with("(?") && !scene.has("line") &&
        !scene.has("literal"))
      mend.replace(text, "(?s)" + text);
  }
  const std::optional<std::string_view> sample = has_newline ? scene.sample() : std::nullopt;
  if (!sample || !holds(*sample, "\r\n") || !scene.matters(mend)) return std::nullopt;
  return Finding("lines end in CRLF here, and under -whole a newline matches only the LF", mend);
}

/// b '&\nc' on CRLF
Noticed lf_among_crlf(const Scene& scene) {
  const Call& call = scene.call();
  if (call.operation->kind != Kind::kEdit || scene.has("eol") || scene.has("c") || scene.has("q") ||
      scene.has("s") || scene.has("z") || scene.options().raw ||
      scene.has("multiline") != scene.options().return_is_subject)
    return std::nullopt;
  const std::vector<GivenSwitch>& switches = call.switches.all();
  const bool writes_newline =
      scene.is("subst") || (!call.operands.empty() && spells_newline(call.operands.back())) ||
      std::any_of(switches.begin(), switches.end(), [](const GivenSwitch& given) {
        return !given.values.empty() && spells_newline(given.values.back());
      });
  const std::optional<std::string_view> sample = writes_newline ? scene.sample() : std::nullopt;
  if (!sample || line_end_of(*sample) != "\r\n") return std::nullopt;
  const std::optional<Trial> trial = scene.trial(scene.line());
  if (!trial || !holds(trial->output, "\r\n") || line_end_of(trial->output) == "\r\n")
    return std::nullopt;
  return Finding("lines end in CRLF here, and this writes a bare LF among them",
                 scene.respell().add("eol", {"crlf"}));
}

/// (?s)<ul>.*</ul>
Noticed match_across_lines(const Scene& scene, const Exp& exp) {
  const std::string& text = exp.regex.text();
  constexpr std::array kSigns{"(?s", ".*?", ".+?", ">.*<", "\\s", "\\n"};
  if (!exp.subjects_are_lines ||
      std::none_of(kSigns.begin(), kSigns.end(),
                   [&](const char* sign) { return holds(text, sign); }) ||
      needs_newline(exp.regex.pattern()))
    return std::nullopt;
  const bool crosses_by_dot =
      has_token(text, ".") && !has_token(text, "^ $") && !runs_to_edge(exp.regex.pattern());
  if (!crosses_by_dot && !holds(text, "(?s") && !has_token(text, R"(\s \n)")) return std::nullopt;
  Respelling mend = scene.respell().add(crosses_by_dot ? "whole" : "multiline");
  if (crosses_by_dot && exp.is_perl() && !holds(text, "(?s")) mend.replace(text, "(?s)" + text);
  return Finding("each line is searched alone, and this matches across lines", mend);
}

/// -whole '^key'
Noticed anchor_in_whole(const Scene& scene, const Exp& exp) {
  if (!is_whole(scene) || !has_token(exp.regex.text(), "^ $")) return std::nullopt;
  return Finding("under -whole ^ and $ match only at the ends of the input", as_multiline(scene));
}

/// contains '\t'
Noticed escape_in_text(const Scene& scene) {
  if (!scene.is("contains prefix suffix equal search match") || scene.has("e") ||
      !holds(scene.call().operands[0], "\\t"))
    return std::nullopt;
  return Finding("\\t is two characters here, and a tab with -e", scene.respell().add("e"));
}

}  // namespace

std::span<const Rule> line_end_rules() {
  static constexpr std::array kRules{
      Rule{Level::kHabit, newline_in_line},
      Rule{Level::kDoubt, in_each_tcl_exp<dot_past_line>},
      Rule{Level::kDoubt, newline_against_crlf},
      Rule{Level::kDoubt, lf_among_crlf},
      Rule{Level::kHint, in_each_exp<match_across_lines>},
      Rule{Level::kHint, in_each_exp<anchor_in_whole>},
      Rule{Level::kHint, escape_in_text},
  };
  return kRules;
}

}  // namespace tstr::advice
