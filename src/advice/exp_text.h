// Rewrites the text of patterns and replacements between the syntaxes of sed, Tcl and Perl. It only
// splits a pattern into tokens, and does not parse it.
#pragma once

#include <string>
#include <vector>

namespace tstr::advice {

/// A token is a byte, a backslash with the byte after it, or a whole bracket expression.
std::vector<std::string_view> tokens_of(std::string_view exp);

/// Whether `exp` contains any of `tokens`, which are separated by spaces.
bool has_token(std::string_view exp, std::string_view tokens);

std::string with_token_replaced(std::string_view exp, std::string_view old_token,
                                std::string_view new_token);

/// Whether `exp` has an escape that is an operator only in basic syntax (sed or grep without -E).
bool looks_basic(std::string_view exp);

/// Translates a pattern from sed's basic syntax to Tcl's.
std::string from_basic(std::string_view exp);

/// These translate Tcl's syntax to that of -perl. Anything already in Perl's syntax is kept.
std::string exp_for_perl(std::string_view exp);
std::string subspec_for_perl(std::string_view spec);

/// Decodes the \xHH and \ooo escapes at the front of `text`, as long as they are not ASCII.
std::string bytes_at_front(std::string_view text);
/// Whether `exp` has an escape for a code from 0x80 to 0xFF, which may be meant as a byte.
bool mentions_high_byte(std::string_view exp);
/// Replaces each run of byte escapes that forms a UTF-8 character with \uHHHH, or Perl's \x{HHHH}.
std::string with_characters_for_bytes(std::string_view exp, bool is_perl);

/// Translates a command such as s/a/b/g to arguments for `regsub`. Returns none for anything else.
std::vector<std::string> words_for_sed_command(std::string_view command, bool is_extended = false);

}  // namespace tstr::advice
