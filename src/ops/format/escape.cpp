#include "ops/format/escape.h"

#include <array>

#include "ops/format/unescape.h"
#include "util/message.h"
#include "util/utf8.h"

namespace tstr::ops {
namespace {

bool is_among(char c, std::string_view bytes) { return bytes.find(c) != std::string_view::npos; }
bool is_control(char32_t code) { return code < ' ' || code == 0x7F; }

/// Appends \uXXXX, or a surrogate pair of them for a character past U+FFFF.
void append_utf16(char32_t code, Buffer& out) {
  if (code > 0xFFFF) {
    append_utf16(0xD800 + ((code - 0x10000) >> 10), out);
    return append_utf16(0xDC00 + (code & 0x3FF), out);
  }
  out.append("\\u");
  for (int shift = 12; shift >= 0; shift -= 4) out.append(ascii::hex_digit(code >> shift));
}

void append_backslashed(char c, Buffer& out) {
  out.append('\\');
  out.append(c);
}

template <bool kPlusIsSpace>
void escape_url(std::string_view text, Buffer& out) {
  for (const char c : text) {
    if (ascii::is_alnum(c) || is_among(c, "-._~")) {
      out.append(c);
    } else if (kPlusIsSpace && c == ' ') {
      out.append('+');
    } else {
      out.append('%');
      for (const int shift : {4, 0})
        out.append(ascii::to_upper(ascii::hex_digit(byte_of(c) >> shift)));
    }
  }
}

void escape_json(std::string_view text, Buffer& out) {
  for (const char c : text) {
    if (byte_of(c) >= ' ' && c != '"' && c != '\\') {
      out.append(c);
    } else if (const size_t at = kJsonCharacters.find(c); at != std::string_view::npos) {
      append_backslashed(kJsonLetters[at], out);
    } else {
      append_utf16(byte_of(c), out);
    }
  }
}

void escape_html(std::string_view text, Buffer& out) {
  for (const char c : text) {
    switch (c) {
      case '&': out.append("&amp;"); break;
      case '<': out.append("&lt;"); break;
      case '>': out.append("&gt;"); break;
      case '"': out.append("&quot;"); break;
      case '\'': out.append("&#39;"); break;
      default: out.append(c);
    }
  }
}

// Always quoted: even a plain word could be taken for a keyword, an alias or an assignment.
void escape_shell(std::string_view text, Buffer& out) {
  out.append('\'');
  for (const char c : text) {
    if (c == '\0') fail("no shell word can hold a NUL", Problem::kNulInShellWord);
    out.append(c == '\'' ? R"('\'')" : std::string_view(&c, 1));
  }
  out.append('\'');
}

void escape_regex(std::string_view text, Buffer& out) {
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    // \{2\} would look like sed's repeat count, which causes a warning.
    const bool ends_count = c == '}' && at > 0 && is_among(text[at - 1], "0123456789,");
    if (is_among(c, "\\^$.|?*+()[]{}") && !ends_count) {
      append_backslashed(c, out);
    } else if (is_among(c, "\t\n\r")) {
      append_backslashed(kJsonLetters[kJsonCharacters.find(c)], out);
    } else if (is_control(byte_of(c))) {
      append_utf16(byte_of(c), out);
    } else {
      out.append(c);
    }
  }
}

void escape_glob(std::string_view text, Buffer& out) {
  for (const char c : text) {
    if (is_among(c, "\\*?[]")) out.append('\\');
    out.append(c);
  }
}

void escape_tcl(std::string_view text, Buffer& out) {
  for (size_t at = 0; at < text.size();) {
    const auto [code, size] = utf8::decode(text, at);
    if (!utf8::is_invalid_byte(code) &&
        (code > 0x7F || is_control(code) || is_among(text[at], "[]{};#\\$\" "))) {
      append_utf16(code, out);
    } else {
      out.append(text[at]);
    }
    at += size;
  }
}

struct Style {
  std::string_view name;
  void (*escape)(std::string_view text, Buffer& out);
  void (*unescape)(std::string_view text, Buffer& out);
};

constexpr std::array<Style, 8> kStyles{{
    {"url", escape_url<false>, unescape_url},
    {"form", escape_url<true>, unescape_form},
    {"json", escape_json, unescape_json},
    {"html", escape_html, unescape_html},
    {"shell", escape_shell, unescape_shell},
    {"regex", escape_regex, unescape_regex},
    {"glob", escape_glob, unescape_glob},
    {"tcl", escape_tcl, unescape_tcl},
}};

const Style& style_named(std::string_view name) {
  return kStyles[choose("style", name, style_names())];
}

}  // namespace

std::vector<std::string_view> style_names() { return names_of(kStyles); }
Edit escape(std::string_view style) { return refusing_edit(style_named(style).escape); }
Edit unescape(std::string_view style) { return refusing_edit(style_named(style).unescape); }

}  // namespace tstr::ops
