#include "advice/exp_text.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "command/declaration.h"
#include "simd/ascii.h"
#include "util/message.h"
#include "util/utf8.h"

namespace tstr::advice {
namespace {

constexpr size_t kNone = std::string_view::npos;

bool is_one_of(std::string_view token, std::string_view bytes) {
  return token.size() == 1 && bytes.find(token) != kNone;
}

/// Whether sed's command was most likely written for -E, or for Perl.
bool looks_extended(std::string_view exp, std::string_view spec) {
  if (looks_basic(exp) || has_token(exp, "\\{")) return false;
  const std::vector<std::string_view> tokens = tokens_of(exp);
  const auto repeats_class = [](std::string_view atom, std::string_view next) {
    return (atom.size() > 1 || is_one_of(atom, ". )")) && is_one_of(next, "+?{");
  };
  return has_token(exp, "|") ||
         (has_token(exp, "(") && (spec.find("\\1") != kNone || spec.find("$1") != kNone)) ||
         std::adjacent_find(tokens.begin(), tokens.end(), repeats_class) != tokens.end();
}

size_t bracket_size(std::string_view text) {
  size_t at = text.starts_with("[^") ? 2 : 1;
  for (const size_t first = at; at < text.size() && (text[at] != ']' || at == first);) {
    const bool is_name = text[at] == '[' && is_one_of(text.substr(at + 1, 1), ":.=");
    const size_t end = is_name ? text.find(std::string{text[at + 1], ']'}, at + 2) : kNone;
    at = end != kNone ? end + 2 : at + (text[at] == '\\' ? 2 : 1);
  }
  return at + 1;
}

}  // namespace

std::vector<std::string_view> tokens_of(std::string_view exp) {
  std::vector<std::string_view> tokens;
  for (; !exp.empty(); exp.remove_prefix(tokens.back().size()))
    tokens.push_back(exp.substr(0, exp[0] == '[' ? bracket_size(exp) : exp[0] == '\\' ? 2 : 1));
  return tokens;
}

bool has_token(std::string_view exp, std::string_view tokens) {
  const std::vector<std::string_view> all = tokens_of(exp);
  const std::vector<std::string_view> wanted = words_of(tokens);
  return std::find_first_of(all.begin(), all.end(), wanted.begin(), wanted.end()) != all.end();
}

std::string with_token_replaced(std::string_view exp, std::string_view old_token,
                                std::string_view new_token) {
  std::string result;
  for (const std::string_view token : tokens_of(exp))
    result += token == old_token ? new_token : token;
  return result;
}

bool looks_basic(std::string_view exp) { return has_token(exp, R"(\( \| \+ \?)"); }

std::string from_basic(std::string_view exp) {
  constexpr std::string_view kSwapped = "(){}|+?";
  std::string result;
  for (const std::string_view token : tokens_of(exp)) {
    if (is_one_of(token, kSwapped)) {
      result += cat('\\', token);
    } else if (token.starts_with('\\') && is_one_of(token.substr(1), kSwapped)) {
      result += token.substr(1);
    } else {
      result += token == "\\<" ? "\\m" : token == "\\>" ? "\\M" : token;
    }
  }
  return result;
}

std::string exp_for_perl(std::string_view exp) {
  std::string result(exp);
  for (const auto& [tcl, perl] :
       std::to_array<std::pair<std::string_view, std::string_view>>({{"\\y", "\\b"},
                                                                     {"\\Y", "\\B"},
                                                                     {"\\m", "\\b(?=\\w)"},
                                                                     {"\\M", "\\b(?<=\\w)"},
                                                                     {"\\Z", "\\z"}}))
    result = with_token_replaced(result, tcl, perl);
  return result;
}

std::string subspec_for_perl(std::string_view spec) {
  std::string result;
  for (size_t at = 0; at < spec.size(); ++at) {
    const std::string_view next = spec.substr(at + 1, 1);
    if (spec[at] == '\\' && next == "u" && spec.size() > at + 5 &&
        spec.substr(at + 2, 4).find_first_not_of("0123456789abcdefABCDEF") == kNone) {
      result += cat("\\x{", spec.substr(at + 2, 4), '}');
      at += 5;
    } else if (spec.substr(at).starts_with("\\0")) {
      // Perl would read \0 and a digit after it as one character.
      result += "${0}";
      ++at;
    } else if (spec[at] == '\\') {
      result += is_one_of(next, "123456789&\\/tnrxULEul") ? cat('\\', spec[++at]) : "\\\\";
    } else if (spec[at] == '$') {
      result += is_one_of(next, "0123456789&{") ? cat('$', spec[++at]) : "$$";
    } else {
      result += spec[at] == '&' ? "$&" : spec.substr(at, 1);
    }
  }
  return result;
}

std::string bytes_at_front(std::string_view text) {
  std::string bytes;
  for (; text.size() >= 4 && text[0] == '\\'; text.remove_prefix(4)) {
    const bool is_hex = text[1] == 'x';
    const char* const end = text.data() + 4;
    uint8_t byte = 0;
    if (std::from_chars(end - (is_hex ? 2 : 3), end, byte, is_hex ? 16 : 8).ptr != end ||
        byte < 0x80)
      break;
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

bool mentions_high_byte(std::string_view exp) {
  for (size_t at = 0; (at = exp.find('\\', at)) != std::string_view::npos; at += 2) {
    const std::string escape = exp.substr(at).starts_with("\\x{") && exp.find('}', at) == at + 5
                                   ? cat("\\x", exp.substr(at + 3, 2))
                                   : std::string(exp.substr(at, 4));
    if (!bytes_at_front(escape).empty()) return true;
  }
  return false;
}

std::string with_characters_for_bytes(std::string_view exp, bool is_perl) {
  std::string result;
  while (!exp.empty()) {
    const std::string bytes = bytes_at_front(exp.substr(0, 4 * utf8::kLongestSequence));
    const auto [code, size] = bytes.empty() ? utf8::Character{} : utf8::decode(bytes, 0);
    const std::string_view piece = exp.substr(0, size > 1 ? 4 * size : exp[0] == '\\' ? 2 : 1);
    const std::string digits = size > 1 ? utf8::hex_of(code) : "";
    result += size <= 1            ? std::string(piece)
              : is_perl            ? cat("\\x{", digits, '}')
              : digits.size() == 4 ? cat("\\u", digits)
                                   : cat("\\U", std::string(8 - digits.size(), '0'), digits);
    exp.remove_prefix(piece.size());
  }
  return result;
}

std::vector<std::string> words_for_sed_command(std::string_view command, bool is_extended) {
  if (command.size() < 5 || command[0] != 's' || !is_one_of(command.substr(1, 1), "/|#,:@!%;~"))
    return {};
  const char delimiter = command[1];
  if (command.ends_with(';') && delimiter != ';') command.remove_suffix(1);
  std::vector<std::string> parts(1);
  for (size_t at = 2; at < command.size(); ++at) {
    const bool is_escape = command[at] == '\\' && at + 1 < command.size();
    if (is_escape && command[++at] != delimiter) parts.back() += '\\';
    if (!is_escape && command[at] == delimiter) {
      parts.emplace_back();
    } else {
      parts.back() += command[at];
    }
  }
  if (parts.size() != 3 || parts[2].find_first_not_of("gpiI123456789") != kNone) return {};
  std::vector<std::string> words;
  for (const char flag : parts[2])
    words.push_back(flag == 'g'             ? "-all"
                    : flag == 'p'           ? "-only"
                    : ascii::is_digit(flag) ? cat("-nth=", flag)
                                            : "-nocase");
  if (parts[0].starts_with('-')) words.emplace_back("--");
  words.push_back(is_extended || looks_extended(parts[0], parts[1]) ? parts[0]
                                                                    : from_basic(parts[0]));
  words.push_back(parts[1]);
  return words;
}

}  // namespace tstr::advice
