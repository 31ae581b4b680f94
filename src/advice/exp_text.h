// Rewrites the text of patterns and replacements between the syntaxes of sed, Tcl and Perl. It only
// splits a pattern into tokens, and does not parse it.
#pragma once

#include <string>
#include <vector>

namespace tstr::advice {

/// Each is a byte, a backslash with the byte after it, or a whole bracket expression.
std::vector<std::string_view> tokens_of(std::string_view exp);

/// Whether one of `tokens`, which have spaces between them, is in `exp`.
bool has_token(std::string_view exp, std::string_view tokens);

std::string with_token_replaced(std::string_view exp, std::string_view old_token,
                                std::string_view new_token);

/// Whether it has what is special only to sed and grep without -E.
bool looks_basic(std::string_view exp);

/// What sed means by `exp`, as Tcl spells it.
std::string from_basic(std::string_view exp);

/// What Tcl means by these, as they are spelled under -perl. What is Perl's already stays.
std::string exp_for_perl(std::string_view exp);
std::string subspec_for_perl(std::string_view spec);

/// The bytes past ASCII that the \xHH and \ooo at the front of `text` stand for.
std::string bytes_at_front(std::string_view text);
/// Whether it has an escape for a code from 0x80 to 0xFF, which may be meant as a byte.
bool mentions_high_byte(std::string_view exp);
/// With \uHHHH, or Perl's \x{HHHH}, for each run of those that is UTF-8.
std::string with_characters_for_bytes(std::string_view exp, bool is_perl);

/// The switches and operands of `regsub` for a command such as s/a/b/g; none if it is no such.
std::vector<std::string> words_for_sed_command(std::string_view command, bool is_extended = false);

}  // namespace tstr::advice
