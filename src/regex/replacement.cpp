#include "regex/replacement.h"

#include <algorithm>
#include <utility>

#include "value/list.h"

namespace tstr::regex {
namespace {

/// Returns the 47 of an escape such as \047, or nothing if `escape` is of another kind.
std::string_view octal_digits_after_zero(std::string_view escape) {
  const std::string_view digits = escape[1] == '0' ? escape.substr(2, 2) : "";
  return digits.substr(0, digits.find_first_not_of("01234567"));
}

}  // namespace

Replacement Replacement::parse(std::string_view spec, size_t groups) {
  Replacement result;
  for (size_t at = 0; at < spec.size(); ++at) {
    const char escaped = spec[at] == '\\' && at + 1 < spec.size() ? spec[at + 1] : '\0';
    if (spec[at] == '&') {
      result.pieces_.push_back({result.text_.size(), 0});
    } else if (ascii::is_digit(escaped)) {
      const size_t group = ascii::digit_value(spec[++at]);
      if (group <= groups) result.pieces_.push_back({result.text_.size(), group});
    } else if (escaped == '&' || simple_escape(escaped) != '\0') {
      result.text_ += spec[++at] == '&' ? '&' : simple_escape(escaped);
    } else {
      result.text_ += spec[at];
    }
  }
  result.text_.append(Buffer::kSlack, '\0');
  return result;
}

Replacement Replacement::parse_perl(std::string_view spec, const Parsed& parsed) {
  Replacement result;
  while (!spec.empty()) {
    size_t size = spec.size() < 2   ? 0
                  : spec[0] == '\\' ? result.read_perl_escape(spec, parsed)
                  : spec[0] == '$'  ? result.read_perl_dollar(spec, parsed)
                                    : 0;
    if (size == 0) result.text_ += spec[size++];
    spec.remove_prefix(size);
  }
  result.text_.append(Buffer::kSlack, '\0');
  return result;
}

void Replacement::add_perl_group(std::string_view name, const Parsed& parsed) {
  const bool is_number =
      !name.empty() && name.size() < 9 && std::all_of(name.begin(), name.end(), ascii::is_digit);
  if (parsed.group_names.count(name) > 1)
    fail("several groups are named ", printable(name), "; refer to them by number, as in $1$2");
  const auto named = parsed.group_names.find(name);
  const size_t group = is_number                           ? std::stoul(std::string(name))
                       : named == parsed.group_names.end() ? SIZE_MAX
                                                           : named->second;
  if (group > parsed.pattern.groups) {
    const bool goes_on =
        is_number && name.size() > 1 && ascii::digit_value(name[0]) <= parsed.pattern.groups;
    fail("the pattern has no group ", printable(name),
         goes_on ? cat("; write ${", name[0], '}', name.substr(1),
                       " for a group followed by a digit, or")
                 : ";",
         " write $$ for a literal dollar sign");
  }
  pieces_.push_back({text_.size(), group});
}

/// These two return the size of what they have read, or 0 if it is plain text.
size_t Replacement::read_perl_dollar(std::string_view rest, const Parsed& parsed) {
  if (rest[1] == '$') {
    text_ += '$';
    return 2;
  }
  if (rest[1] == '&') {
    add_perl_group("0", parsed);
    return 2;
  }
  if (const size_t end = rest.find('}');
      (rest[1] == '{' || rest.starts_with("$+{")) && end != std::string_view::npos) {
    add_perl_group(rest.substr(0, end).substr(rest.find('{') + 1), parsed);
    return end + 1;
  }
  const bool is_number = ascii::is_digit(rest[1]);
  const std::string_view name(
      rest.begin() + 1, std::find_if_not(rest.begin() + 1, rest.end(), [&](char c) {
        return is_number ? ascii::is_digit(c) : ascii::is_alnum(c) || c == '_';
      }));
  if (parsed.group_names.contains(name))
    fail("$", name, " in the replacement is ambiguous; write ${", name, "} for the group, or $$",
         name, " for literal text");
  if (!is_number) return 0;
  add_perl_group(name, parsed);
  return 1 + name.size();
}

size_t Replacement::read_perl_escape(std::string_view rest, const Parsed& parsed) {
  const char letter = rest[1];
  if (letter == 'x') {
    const bool has_braces = rest.starts_with("\\x{");
    std::string_view digits = rest.substr(has_braces ? 3 : 2, has_braces ? 7 : 2);
    digits = digits.substr(0, digits.find_first_not_of("0123456789abcdefABCDEF"));
    const auto code = static_cast<char32_t>(
        digits.empty() ? UINT32_MAX : std::stoul(std::string(digits), nullptr, 16));
    if (!utf8::is_scalar(code) || (has_braces && !rest.substr(3 + digits.size()).starts_with('}')))
      fail(
          R"(invalid \x escape in the replacement; write \xHH or \x{H...} for a character, or \\ for a literal backslash)");
    text_ += utf8::encode(code);
    return digits.size() + (has_braces ? 4 : 2);
  }
  if (const std::string_view digits = octal_digits_after_zero(rest); !digits.empty()) {
    text_ += static_cast<char>(std::stoul(std::string(digits), nullptr, 8));
    return 2 + digits.size();
  }
  if (ascii::is_digit(letter)) {
    add_perl_group(rest.substr(1, 1), parsed);
  } else if (std::string_view("ULEul").find(letter) != std::string_view::npos) {
    pieces_.push_back({text_.size(), 0, letter});
    changes_case_ = true;
  } else if (const size_t control = std::string_view("tnrfae").find(letter);
             control != std::string_view::npos) {
    text_ += "\t\n\r\f\a\x1B"[control];
  } else if (ascii::is_alpha(letter)) {
    fail("unknown escape \\", letter,
         R"( in the replacement; write ${1} for a group or \\ for a backslash)",
         Problem::kUnknownEscapeInReplacement);
  } else {
    text_ += letter;
  }
  return 2;
}

void Replacement::append_changing_case(Searcher& searcher, std::string_view subject,
                                       Buffer& out) const {
  char lasting = 'E';
  char once = '\0';
  const auto put = [&](std::string_view text) {
    if (text.empty()) return;
    if (once != '\0') {
      const auto [code, size] = utf8::decode(text, 0);
      utf8::append(out, std::exchange(once, '\0') == 'l'
                            ? to_lower(code)
                            : to_title(lasting == 'L' ? to_lower(code) : code));
      text.remove_prefix(size);
    }
    if (lasting == 'E') return out.append(text);
    append_in_case(text, lasting == 'U' ? LetterCase::kUpper : LetterCase::kLower, out);
  };
  size_t done = 0;
  for (const Piece& piece : pieces_) {
    put(text().substr(done, piece.text_end - done));
    done = piece.text_end;
    if (piece.change == '\0') {
      put(searcher.group(piece.group).in(subject));
    } else {
      (ascii::is_upper(piece.change) ? lasting : once) = piece.change;
    }
  }
  put(text().substr(done));
}

Replacement Replacement::literal(std::string_view text) {
  Replacement result;
  result.text_.append(text).append(Buffer::kSlack, '\0');
  return result;
}

}  // namespace tstr::regex
