// The decoders behind `unescape`. Each appends the plain text, or fails on malformed input.
#pragma once

#include <string_view>

#include "util/buffer.h"

namespace tstr::ops {

/// The characters that JSON escapes with a letter, and those letters.
constexpr std::string_view kJsonCharacters = "\"\\/\b\f\n\r\t";
constexpr std::string_view kJsonLetters = "\"\\/bfnrt";

void unescape_url(std::string_view text, Buffer& out);
void unescape_form(std::string_view text, Buffer& out);
void unescape_json(std::string_view text, Buffer& out);
void unescape_html(std::string_view text, Buffer& out);
void unescape_shell(std::string_view text, Buffer& out);
void unescape_regex(std::string_view text, Buffer& out);
void unescape_glob(std::string_view text, Buffer& out);
void unescape_tcl(std::string_view text, Buffer& out);

}  // namespace tstr::ops
