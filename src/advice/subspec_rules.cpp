// Rules for a SUBSPEC (the replacement of `regsub`) that is written in another tool's syntax, or
// that has special characters by accident, as when it comes from a shell variable.
#include <algorithm>
#include <array>

#include "advice/exp_text.h"
#include "advice/pattern_analysis.h"
#include "advice/rule.h"
#include "ops/format/html_names.h"
#include "regex/replacement.h"

namespace tstr::advice {
namespace {

using regex::kNowhere;
using Subspec = StepFacts::Subspec;

template <MaybeFinding (*kCheck)(const AdviceContext&, const Subspec&)>
MaybeFinding in_each_subspec(const AdviceContext& context) {
  for (const Subspec& spec : context.facts().subspecs) {
    if (MaybeFinding finding = kCheck(context, spec))
      return located(std::move(*finding), spec.place);
  }
  return std::nullopt;
}

/// The text to put in place of the next `size` bytes of a SUBSPEC. A size of 0 means no change.
struct Change {
  size_t size = 0;
  std::string text;
};

struct Rewritten {
  std::string_view first;  ///< The first piece that was replaced, or empty if none was.
  std::string first_new;   ///< Its replacement.
  std::string text;
};

/// Rewrites `spec` by calling `change(before, rest)` at each position that is not escaped.
Rewritten rewrite(std::string_view spec, auto change) {
  Rewritten result;
  for (size_t at = 0; at < spec.size();) {
    const Change one = change(spec.substr(0, at), spec.substr(at));
    const size_t unchanged_size = spec[at] == '\\' ? 2 : 1;
    const std::string_view piece = spec.substr(at, one.size > 0 ? one.size : unchanged_size);
    if (one.size > 0 && result.first.empty()) result = {piece, one.text, result.text};
    result.text += one.size > 0 ? one.text : piece;
    at += piece.size();
  }
  return result;
}

/// If `change` replaces anything, reports the first such piece. `meaning` says what that piece
/// really does, and `purpose` says what the suggested text is for.
MaybeFinding finding_for_change(const AdviceContext& context, const Subspec& spec,
                                std::string_view meaning, std::string_view purpose, auto change) {
  const Rewritten result = rewrite(spec.text, change);
  if (result.first.empty()) return std::nullopt;
  return Finding(
      cat(result.first, " in the replacement ", meaning, "; use ", result.first_new, ' ', purpose),
      context.edit_command().replace_subspec(spec.text, result.text));
}

size_t digit_at(std::string_view text, size_t at) {
  return at < text.size() && ascii::is_digit(text[at]) ? ascii::digit_value(text[at]) : kNowhere;
}

/// The first backslash and byte after it that `accepts(before, rest)`, or else an empty string.
std::string_view find_escape(std::string_view spec, auto accepts) {
  for (size_t at = 0; (at = spec.find('\\', at)) != kNowhere; at += 2) {
    if (accepts(spec.substr(0, at), spec.substr(at))) return spec.substr(at, 2);
  }
  return {};
}

/// The first group reference from \`least` to \9, or an empty string if there is none.
std::string_view reference_from(const Subspec& spec, size_t least) {
  return find_escape(spec.text, [&](std::string_view /*before*/, std::string_view rest) {
    return digit_at(rest, 1) != kNowhere && digit_at(rest, 1) >= least;
  });
}

/// `$1` and `${1}` are Perl's group references.
MaybeFinding dollar_group(const AdviceContext& context, const Subspec& spec) {
  // Someone who also writes \1 knows the syntax, so their $1 is meant literally.
  if (!reference_from(spec, 1).empty()) return std::nullopt;
  return finding_for_change(
      context, spec, "is literal text unless you add -perl", "to insert the group",
      [&](std::string_view /*before*/, std::string_view rest) {
        const bool has_braces = rest.starts_with("${");
        const size_t group = rest.starts_with('$') ? digit_at(rest, has_braces ? 2 : 1) : kNowhere;
        if (group == 0 || group > spec.regex.pattern().groups) return Change{};
        return Change{has_braces ? 4U : 2U, cat('\\', group)};
      });
}

/// `$0`, `${0}` and `$&` are how other tools refer to the whole match.
MaybeFinding dollar_match(const AdviceContext& context, const Subspec& spec) {
  if (!contains(spec.text, "$") || !reference_from(spec, 0).empty() ||
      contains(spec.regex.text(), "\\$") || contains(spec.text, "\"$0\"") ||
      contains(spec.text, "print $0"))
    return std::nullopt;
  const regex::Pattern& pattern = spec.regex.pattern();
  const CharSet first = pattern.first_characters(pattern.root);
  const bool is_price = (spec.text == "$&" || spec.text.starts_with("$&.0")) &&
                        first.contains('1') && !first.contains('a');
  return finding_for_change(
      context, spec, "writes a literal dollar sign unless you add -perl",
      "to insert the whole match", [&](std::string_view /*before*/, std::string_view rest) {
        const bool is_amount =
            digit_at(rest, rest.starts_with("$0.") || rest.starts_with("$0,") ? 3 : 2) != kNowhere;
        if (rest.starts_with("${0}")) return Change{4, "&"};
        return Change{
            (rest.starts_with("$&") && !is_price) || (rest.starts_with("$0") && !is_amount) ? 2U
                                                                                            : 0U,
            "&"};
      });
}

/// `\g<1>` is Python's group reference.
MaybeFinding python_group(const AdviceContext& context, const Subspec& spec) {
  return finding_for_change(
      context, spec, "is literal text", "to insert the group",
      [](std::string_view /*before*/, std::string_view rest) {
        if (!rest.starts_with("\\g<") || digit_at(rest, 3) == kNowhere || rest.substr(4, 1) != ">")
          return Change{};
        return Change{5, cat('\\', rest[3])};
      });
}

bool has_windows_path(std::string_view text) {
  const size_t at = text.find(":\\");
  return at != kNowhere && at > 0 && contains("CDEFGHXYZ", text.substr(at - 1, 1)) &&
         (at == 1 || !ascii::is_alnum(text[at - 2])) && text.size() > at + 3;
}

/// `\x0A`, `\x{e9}` and `\u00A0` are plain text without -perl.
MaybeFinding character_code(const AdviceContext& context, const Subspec& spec) {
  if (has_windows_path(spec.text) || spec.is_nested) return std::nullopt;
  const regex::Pattern& pattern = spec.regex.pattern();
  bool needs_perl = false;
  const Rewritten result =
      rewrite(spec.text, [&](std::string_view /*before*/, std::string_view rest) {
        const size_t start = rest.starts_with("\\x{") ? 3 : 2;
        const size_t least = rest.starts_with("\\u") ? 4 : start == 3 ? 1 : 2;
        if (!rest.starts_with("\\x") && !rest.starts_with("\\u")) return Change{};
        std::string_view digits = rest.substr(start, start == 3 ? 6 : least);
        digits = digits.substr(0, digits.find_first_not_of("0123456789abcdefABCDEF"));
        if (digits.size() < least) return Change{};
        const auto code = static_cast<char32_t>(std::stoul(std::string(digits), nullptr, 16));
        // Replacing a character with its own code is a deliberate way to escape it.
        if (pattern.first_characters(pattern.root).only() == code || !utf8::is_scalar(code))
          return Change{};
        needs_perl |= code != '\n' && code != '\t' && code != '\r';
        return Change{digits.size() + 2 * start - 2, printable(utf8::encode(code))};
      });
  if (result.first.empty()) return std::nullopt;
  const std::string cause = cat(result.first,
                                " in the replacement is literal text; without -perl, the only "
                                "character escapes are \\n, \\t and \\r");
  if (!needs_perl)
    return Finding(cause, context.edit_command().replace_subspec(spec.text, result.text));
  return Finding(cause, context.as_perl().operand(
                            1, subspec_for_perl(with_characters_for_bytes(spec.text, false))));
}

/// `\U&` and `\L\1` change case in sed and Perl, but are plain text without -perl.
MaybeFinding case_escape(const AdviceContext& context, const Subspec& spec) {
  const std::string_view escape =
      find_escape(spec.text, [](std::string_view /*before*/, std::string_view rest) {
        return rest.size() > 2 && contains("ULul", rest.substr(1, 1)) &&
               (rest[2] == '&' || (rest[2] == '\\' && digit_at(rest, 3) != kNowhere));
      });
  if (escape.empty()) return std::nullopt;
  const std::string cause =
      cat(escape,
          " in the replacement is literal text and does not change case; add -perl, or use "
          "-command with 'tstr ",
          ascii::to_lower(escape[1]) == 'u' ? "toupper" : "tolower",
          ascii::is_lower(escape[1]) ? " -first 0" : "", "' as the replacement");
  if (spec.is_nested) return Finding(cause);
  const std::string& exp = spec.regex.text();
  if (!has_token(exp, "\\(") || spec.regex.pattern().groups > 0)
    return Finding(cause, context.as_perl());
  return Finding(cause, context.as_perl().operand(0, exp_for_perl(from_basic(exp))));
}

/// In `a\/b`, the slash is escaped as sed requires, and the backslash ends up in the output.
MaybeFinding escaped_slash(const AdviceContext& context, const Subspec& spec) {
  return finding_for_change(context, spec, "writes the backslash as well as the slash",
                            "on its own", [](std::string_view /*before*/, std::string_view rest) {
                              return Change{rest.starts_with("\\/") ? 2U : 0U, "/"};
                            });
}

/// `regsub '\(x\)' '\1'` refers to a group that the pattern does not have.
MaybeFinding missing_group(const AdviceContext& context, const Subspec& spec) {
  const std::string_view reference = reference_from(spec, spec.regex.pattern().groups + 1);
  if (reference.empty()) return std::nullopt;
  std::string cause =
      cat(reference, " in the replacement is always empty, because the pattern has no group ",
          reference[1]);
  const std::string& exp = spec.regex.text();
  if (has_windows_path(spec.text) && !spec.is_nested)
    return Finding(cause + "; use -verbatim to keep the backslashes",
                   context.edit_command().add("verbatim"));
  cause += R"(; use (x), not \(x\), to make a group)";
  return has_token(exp, "\\(")
             ? Finding(cause, context.edit_command().replace(exp, from_basic(exp)))
             : Finding(cause);
}

/// `regsub -all '(.*)' '<\1>'` also replaces the empty match at the end of the line.
MaybeFinding written_twice(const AdviceContext& context, const Subspec& spec) {
  const regex::Pattern& pattern = spec.regex.pattern();
  if (!spec.all || !matches_again_at_end(pattern) ||
      regex::Replacement::parse(spec.text, pattern.groups).text().empty())
    return std::nullopt;
  const std::string cause =
      "with -all, this pattern also matches the empty string right after its first match, so the "
      "replacement is inserted twice";
  if (spec.is_nested || context.has("rules") || context.has("multiline") || context.has("line") ||
      context.has("linestop") || context.has("lineanchor"))
    return Finding(cause + "; use + instead of *, unless the pattern has to match empty lines");
  return Finding(cause + "; remove -all", context.edit_command().drop("all"));
}

/// Whether the & at the front of `rest` is part of an HTML entity, shell syntax, a URL or a name.
bool is_plain_ampersand(std::string_view before, std::string_view rest) {
  const std::string_view name(rest.begin() + 1,
                              std::find_if_not(rest.begin() + 1, rest.end(), [](char c) {
                                return ascii::is_alnum(c) || c == '#' || c == '_';
                              }));
  const std::string_view after = rest.substr(1 + name.size());
  if (name.size() > 1 && after.starts_with(';') && (name[0] == '#' || ops::html_text_named(name)))
    return true;
  if (!name.empty() && after.starts_with('=') && contains(before, "=")) return true;
  if ((before.ends_with(' ') && rest.starts_with("&& ")) ||
      (before.ends_with(" &") && rest.starts_with("& ")))
    return true;
  if (before.ends_with('>') && (name == "1" || name == "2")) return true;
  const std::string_view word = before.substr(before.substr(0, before.size() - 1).rfind(' ') + 1);
  if (word.size() > 2 && word.ends_with(' ') && ascii::is_upper(word[0]) && rest.size() > 3 &&
      rest[1] == ' ' && ascii::is_upper(rest[2]) && ascii::is_lower(rest[3]))
    return true;
  return !before.empty() && name.size() == 1 && ascii::is_upper(name[0]) &&
         ascii::is_upper(before.back()) && before != name;
}

/// An & is meant literally, as in `&lt;` or in "url=$u" where $u is a=1&b=2.
MaybeFinding ampersand_as_text(const AdviceContext& context, const Subspec& spec) {
  if (!contains(spec.text, "&")) return std::nullopt;
  const regex::Pattern& pattern = spec.regex.pattern();
  if (pattern.root.max_length == 1 && pattern.first_characters(pattern.root).only() == U'&')
    return std::nullopt;
  // With the pattern key=.* and the SUBSPEC key=A & B, the & is part of a new value.
  std::string_view key = spec.regex.text();
  key =
      key.ends_with(".*") ? key.substr(0, key.size() - 2).substr(key.starts_with('^') ? 1 : 0) : "";
  const bool sets_value = key.size() > 1 && spec.text.starts_with(key);
  size_t others = 0;
  const Rewritten result = rewrite(spec.text, [&](std::string_view before, std::string_view rest) {
    const bool is_in_value =
        sets_value && rest.size() > 1 && (ascii::is_alnum(rest[1]) || rest[1] == ' ');
    const bool is_plain = rest[0] == '&' && (is_in_value || is_plain_ampersand(before, rest));
    if (!is_plain && contains("&\\", rest.substr(0, 1))) ++others;
    return Change{is_plain ? 1U : 0U, "\\&"};
  });
  if (result.first.empty()) return std::nullopt;
  return Finding(
      "& in the replacement inserts the matched text; use \\& or -verbatim to get a literal &",
      others == 0 && !spec.is_nested
          ? context.edit_command().add("verbatim")
          : context.edit_command().replace_subspec(spec.text, result.text));
}

/// In `C:\temp\new`, \t and \n become control characters.
MaybeFinding windows_path(const AdviceContext& context, const Subspec& spec) {
  if (spec.is_nested || !has_windows_path(spec.text) || contains(spec.text, "\\\\"))
    return std::nullopt;
  const std::string_view escape =
      find_escape(spec.text, [](std::string_view before, std::string_view rest) {
        return rest.size() > 3 && contains("tnr", rest.substr(1, 1)) && ascii::is_lower(rest[2]) &&
               contains(cat(before, '\\'), ":\\");
      });
  if (escape.empty()) return std::nullopt;
  return Finding(cat(escape, " in the replacement becomes a ",
                     escape[1] == 't'   ? "tab"
                     : escape[1] == 'n' ? "newline"
                                        : "carriage return",
                     ", even in a path; use -verbatim to keep the backslashes"),
                 context.edit_command().add("verbatim"));
}

}  // namespace

std::span<const Rule> subspec_rules() {
  static constexpr std::array kRules{
      Rule{Level::kSerious, in_each_subspec<dollar_group>},
      Rule{Level::kSerious, in_each_subspec<case_escape>},
      Rule{Level::kSerious, in_each_subspec<escaped_slash>},
      Rule{Level::kSerious, in_each_subspec<missing_group>},
      Rule{Level::kSerious, in_each_subspec<written_twice>},
      Rule{Level::kWarning, in_each_subspec<dollar_match>},
      Rule{Level::kWarning, in_each_subspec<python_group>},
      Rule{Level::kWarning, in_each_subspec<character_code>},
      Rule{Level::kWarning, in_each_subspec<ampersand_as_text>},
      Rule{Level::kWarning, in_each_subspec<windows_path>},
  };
  return kRules;
}

}  // namespace tstr::advice
