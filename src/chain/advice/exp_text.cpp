#include "chain/advice/exp_text.h"

#include <algorithm>

#include "base/message.h"
#include "bytes/ascii.h"
#include "chain/declaration.h"

namespace tstr::advice {
namespace {

constexpr size_t kNone = std::string_view::npos;

bool is_one_of(std::string_view token, std::string_view bytes) {
  return token.size() == 1 && bytes.find(token) != kNone;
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

std::optional<std::string> without_lazy_repeats(std::string_view exp) {
  std::vector<std::string_view> tokens = tokens_of(exp);
  const auto token = [&](size_t at) {
    return at < tokens.size() ? tokens[at] : std::string_view();
  };
  std::string result;
  for (size_t at = 0; at < tokens.size(); ++at) {
    if (token(at + 1) == "?" && is_one_of(tokens[at], "*+?}")) return std::nullopt;
    if (tokens[at] != "." || !is_one_of(token(at + 1), "*+") || token(at + 2) != "?") {
      result += tokens[at];
      continue;
    }
    size_t next = at + 3;
    while (token(next) == ")") ++next;
    const std::string_view stop = token(next);
    const bool is_mark = is_one_of(stop, " !\"#%&',-/:;<=>@_`~]") ||
                         (stop.starts_with('\\') && !ascii::is_alnum(stop.back()));
    // After the first of several plain characters, the rest could still fail to come.
    if (!is_mark || !(token(next + 1).empty() || is_one_of(token(next + 1), ".()")))
      return std::nullopt;
    result += cat("[^", stop, ']', token(at + 1));
    at += 2;
  }
  return result;
}

std::vector<std::string> words_for_sed_command(std::string_view command) {
  if (command.size() < 5 || command[0] != 's' || !is_one_of(command.substr(1, 1), "/|#,:@!%;~"))
    return {};
  const char delimiter = command[1];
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
  if (parts.size() != 3 || parts[2].find_first_not_of("giI123456789") != kNone) return {};
  std::vector<std::string> words;
  for (const char flag : parts[2])
    words.push_back(flag == 'g' ? "-all" : ascii::is_digit(flag) ? cat("-nth=", flag) : "-nocase");
  if (parts[0].starts_with('-')) words.emplace_back("--");
  words.push_back(looks_basic(parts[0]) || has_token(parts[0], "\\{") ? from_basic(parts[0])
                                                                      : parts[0]);
  words.push_back(parts[1]);
  return words;
}

}  // namespace tstr::advice
