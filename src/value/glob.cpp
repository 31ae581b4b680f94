#include "value/glob.h"

#include <algorithm>

namespace tstr {

Glob::Glob(std::string_view pattern, Folding folding)
    : pattern_(fold(pattern, folding)), tokens_(pattern_.size() + 1), folded_(folding) {
  for (std::vector<size_t> due{0}; !due.empty();) {
    Token& token = tokens_[due.back()];
    const size_t at = due.back();
    due.pop_back();
    if (token.kind != Token::Kind::kUnreached) continue;
    token = read_token(at);
    due.push_back(token.next);
    for (const Member& member : token.members) due.push_back(member.next);
  }
}

Glob::Token Glob::read_token(size_t at) const {
  const size_t size = pattern_.size();
  if (at == size) return {Token::Kind::kEnd, at, {}, {}};
  switch (pattern_[at]) {
    case '*':
      return {Token::Kind::kStar, std::min(pattern_.find_first_not_of('*', at), size), {}, {}};
    case '?': return {Token::Kind::kSet, at, {{{0, utf8::kLastCharacter}, at + 1}}, {}};
    case '[': return {Token::Kind::kSet, at, read_members(at + 1), {}};
    default: break;
  }
  std::string literal;
  for (; at < size && std::string_view("*?[").find(pattern_[at]) == kNotFound; ++at) {
    // A final backslash matches nothing, like an empty set.
    if (pattern_[at] == '\\' && ++at == size) return {Token::Kind::kSet, at, {}, {}};
    literal += pattern_[at];
  }
  return {Token::Kind::kLiteral, at, {}, Needle(std::move(literal))};
}

std::vector<Glob::Member> Glob::read_members(size_t at) const {
  const auto take = [&] {
    const auto [code, size] = utf8::decode(pattern_, at);
    at += size;
    return code;
  };
  std::vector<Member> members;
  while (at < pattern_.size() && pattern_[at] != ']') {
    const char32_t from = take();
    char32_t to = from;
    if (at < pattern_.size() && pattern_[at] == '-') {
      if (++at == pattern_.size()) break;
      to = take();
    }
    const size_t close = std::min(pattern_.find(']', at), pattern_.size() - 1);
    members.push_back({{std::min(from, to), std::max(from, to)}, close + 1});
  }
  return members;
}

bool Glob::consume(const Token& token, std::string_view input, size_t& at, size_t& next) {
  if (token.literal) {
    if (!token.literal->is_at(input, at)) return false;
    at += token.literal->size();
    next = token.next;
    return true;
  }
  if (at == input.size()) return false;
  const auto [code, size] = utf8::decode(input, at);
  for (const Member& member : token.members) {
    if (code < member.range.first || code > member.range.last) continue;
    at += size;
    next = member.next;
    return true;
  }
  return false;
}

bool Glob::matches(std::string_view input) {
  input = folded_.assign(input);
  size_t at = 0;
  size_t next = 0;
  size_t after_star = kNotFound;  // The token that follows the latest star,
  size_t retry_at = 0;            // and where it was last tried.
  while (true) {
    const Token& token = tokens_[next];
    if (token.kind == Token::Kind::kEnd && at == input.size()) return true;
    if (token.kind == Token::Kind::kStar) {
      if (token.next == pattern_.size()) return true;
      after_star = token.next;
      retry_at = at;
    } else if (consume(token, input, at, next)) {
      continue;
    } else if (after_star == kNotFound || retry_at == input.size()) {
      return false;
    } else {
      retry_at += utf8::decode(input, retry_at).size;
    }
    if (const auto& literal = tokens_[after_star].literal) {
      retry_at = literal->find(input, retry_at);
      if (retry_at == kNotFound) return false;
    }
    at = retry_at;
    next = after_star;
  }
}

std::string_view Glob::literal_prefix() const {
  return tokens_[0].literal ? std::string_view(tokens_[0].literal->text()) : std::string_view();
}

std::string_view Glob::required_literal() const {
  std::string_view longest;
  for (const Token* token = tokens_.data(); token->kind != Token::Kind::kEnd;) {
    if (token->literal && token->literal->size() > longest.size()) longest = token->literal->text();
    const std::vector<Member>& members = token->members;
    const bool is_set = token->kind == Token::Kind::kSet;
    if (is_set && (members.empty() || members.front().next != members.back().next)) break;
    token = &tokens_[is_set ? members.front().next : token->next];
  }
  return longest;
}

}  // namespace tstr
