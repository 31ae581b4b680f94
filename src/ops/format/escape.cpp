#include "ops/format/escape.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "ops/format/html_names.h"
#include "regex/syntax/escape.h"
#include "text/json_string.h"
#include "value/list.h"

namespace tstr::ops {
namespace {

bool is_among(char c, std::string_view bytes) { return bytes.find(c) != std::string_view::npos; }
bool is_control(char32_t code) { return code < ' ' || code == 0x7F; }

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
    if (c == '\0') fail("a shell word cannot contain a NUL byte", Problem::kNulInShellWord);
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
      append_json_escaped({&c, 1}, out);
    } else if (is_control(byte_of(c))) {
      append_utf16_escape(byte_of(c), out);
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
      append_utf16_escape(code, out);
    } else {
      out.append(text[at]);
    }
    at += size;
  }
}

constexpr size_t kNone = std::string_view::npos;

[[noreturn]] void malformed(std::string_view rest, std::string_view rule) {
  fail("malformed input at ", quote(rest.substr(0, utf8::advance(rest, 0, 16))), ": ", rule);
}

/// Copies `text`, but at each byte in `specials` calls `decode(rest)`, which returns the size used.
void decode_at(std::string_view specials, std::string_view text, Buffer& out, auto decode) {
  for (size_t at = 0; (at = text.find_first_of(specials)) != kNone;) {
    out.append(text.substr(0, at));
    text.remove_prefix(at);
    text.remove_prefix(decode(text));
  }
  out.append(text);
}

/// The value of `count` hexadecimal digits after `prefix` at the front of `text`.
std::optional<char32_t> hex_after(std::string_view prefix, std::string_view text, size_t count) {
  if (!text.starts_with(prefix) || text.size() < prefix.size() + count) return std::nullopt;
  const std::string_view digits = text.substr(prefix.size(), count);
  uint32_t code = 0;
  if (std::from_chars(digits.begin(), digits.end(), code, 16).ptr != digits.end())
    return std::nullopt;
  return code;
}

void unescape_percents(std::string_view specials, std::string_view text, Buffer& out) {
  decode_at(specials, text, out, [&](std::string_view rest) -> size_t {
    const std::optional<char32_t> byte = rest[0] == '+' ? U' ' : hex_after("%", rest, 2);
    if (!byte) malformed(rest, "expected two hexadecimal digits after %");
    out.append(static_cast<char>(*byte));
    return rest[0] == '+' ? 1 : 3;
  });
}

/// For an escape of JSON, such as \n or \u00E9.
size_t decode_json_escape(std::string_view rest, Buffer& out) {
  const std::optional<utf8::Character> escape = read_json_escape(rest);
  if (!escape)
    malformed(rest, rest[1] == 'u' ? "expected four hexadecimal digits after \\u"
                                   : "unknown JSON escape");
  if (utf8::is_surrogate(escape->code)) malformed(rest, "unpaired UTF-16 surrogate");
  utf8::append(out, escape->code);
  return escape->size;
}

void append_html_reference(std::string_view name, std::string_view rest, Buffer& out) {
  if (!name.starts_with('#')) {
    if (const std::optional<std::string_view> text = html_text_named(name))
      return out.append(*text);
    malformed(rest, "unknown HTML entity; replace it in an earlier map step");
  }
  const bool is_hex = name.size() > 1 && ascii::to_lower(name[1]) == 'x';
  const std::string_view digits = name.substr(is_hex ? 2 : 1);
  uint32_t number = UINT32_MAX;  // from_chars() leaves this unchanged on overflow.
  const char* const end =
      std::from_chars(digits.begin(), digits.end(), number, is_hex ? 16 : 10).ptr;
  if (digits.empty() || end != digits.end()) malformed(rest, "invalid numeric character reference");
  utf8::append(out, html_character_numbered(number));
}

size_t decode_double_quoted(std::string_view rest, Buffer& out) {
  for (size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == '"') return at + 1;
    if (rest[at] == '$' || rest[at] == '`')
      malformed(rest.substr(at), "shell variables and command substitutions are not supported");
    const bool is_escape =
        rest[at] == '\\' && rest.substr(at + 1, 1).find_first_of("$`\"\\\n") == 0;
    if (is_escape && rest[++at] == '\n') continue;
    out.append(rest[at]);
  }
  malformed(rest, "missing closing quote");
}

void expect_more(std::string_view rest) {
  if (rest.size() < 2) malformed(rest, "expected a character after the backslash");
}

// Each unescape function appends the plain text, or fails on malformed input.
void unescape_url(std::string_view text, Buffer& out) { unescape_percents("%", text, out); }
void unescape_form(std::string_view text, Buffer& out) { unescape_percents("%+", text, out); }

void unescape_json(std::string_view text, Buffer& out) {
  decode_at("\\", text, out, [&](std::string_view rest) -> size_t {
    expect_more(rest);
    return decode_json_escape(rest, out);
  });
}

void unescape_html(std::string_view text, Buffer& out) {
  decode_at("&", text, out, [&](std::string_view rest) -> size_t {
    const bool is_numeric = rest.starts_with("&#");
    const auto* const end =
        std::find_if_not(rest.begin() + (is_numeric ? 2 : 1), rest.end(), ascii::is_alnum);
    const std::string_view name(rest.begin() + 1, end);
    if (name.empty() || end == rest.end() || *end != ';') {
      if (is_numeric) malformed(rest, "missing semicolon at the end of the character reference");
      // HTML allows a bare ampersand, as in AT&T.
      out.append('&');
      return 1;
    }
    append_html_reference(name, rest, out);
    return name.size() + 2;
  });
}

void unescape_shell(std::string_view text, Buffer& out) {
  decode_at("'\"\\$` \t\n|&;<>()", text, out, [&](std::string_view rest) -> size_t {
    if (rest[0] == '"') return decode_double_quoted(rest, out);
    if (rest[0] == '\\') {
      expect_more(rest);
      if (rest[1] != '\n') out.append(rest[1]);
      return 2;
    }
    if (rest[0] != '\'') malformed(rest, "this character must be quoted in a shell word");
    const size_t end = rest.find('\'', 1);
    if (end == kNone) malformed(rest, "missing closing quote");
    out.append(rest.substr(1, end - 1));
    return end + 1;
  });
}

void unescape_regex(std::string_view text, Buffer& out) {
  decode_at("\\", text, out, [&](std::string_view rest) {
    regex::Cursor cursor(rest);
    cursor.take();
    const regex::Escape escape = read_escape(cursor, 0, CharClass::kWord);
    const auto* const code = std::get_if<char32_t>(&escape);
    if (code == nullptr || utf8::is_surrogate(*code))
      malformed(rest, "this escape does not represent a single character");
    utf8::append(out, *code);
    return cursor.offset();
  });
}

void unescape_glob(std::string_view text, Buffer& out) {
  decode_at("\\", text, out, [&](std::string_view rest) -> size_t {
    expect_more(rest);
    out.append(rest[1]);
    return 2;
  });
}

void unescape_tcl(std::string_view text, Buffer& out) {
  decode_at("\\", text, out, [&](std::string_view rest) {
    expect_more(rest);
    if (hex_after("\\u", rest, 4)) return decode_json_escape(rest, out);
    const bool lacks_digits = rest.size() == 2 || ascii::digit_value(rest[2]) >= 16;
    if (lacks_digits && std::string_view("uUx").find(rest[1]) != kNone) {
      malformed(rest, "expected hexadecimal digits after this escape");
    }
    return append_backslash_sequence(rest, out);
  });
}

struct Style {
  std::string_view name;
  void (*escape)(std::string_view text, Buffer& out);
  void (*unescape)(std::string_view text, Buffer& out);
};

constexpr std::array<Style, 8> kStyles{{
    {"url", escape_url<false>, unescape_url},
    {"form", escape_url<true>, unescape_form},
    {"json", append_json_escaped, unescape_json},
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
