#include "regex/engines/re2_engine.h"

#include <algorithm>

#include "util/message.h"

namespace tstr::regex {

Re2Engine::Re2Engine(const Pattern& pattern) : can_be_empty_(pattern.root.min_length == 0) {
  const Clock::time_point start = Clock::now();
  Re2Text written = write_for_re2(pattern);
  compiled_ = std::make_unique<RE2>(written.text, re2_options());
  if (!compiled_->ok()) fail("RE2 failed: ", printable(compiled_->error()));
  group_numbers_ = std::move(written.groups);
  pieces_.resize(group_numbers_.size());
  building_time_ = Clock::now() - start;
}

/// RE2 accepts some invalid sequences, such as surrogates, as characters. It never matches the byte
/// FF, so it is given a copy that has FF in place of each invalid byte.
void Re2Engine::bind(std::string_view text) {
  text_ = text.empty() ? "" : text;
  size_t at = utf8::valid_prefix(text);
  if (at == text.size()) return;
  masked_ = text;
  for (; at < text.size(); at += 1 + utf8::valid_prefix(text.substr(at + 1))) masked_[at] = '\xFF';
  text_ = masked_;
}

Span Re2Engine::span_of(re2::StringPiece piece) const {
  if (piece.data() == nullptr) return {};
  const auto begin = static_cast<size_t>(piece.data() - text_.data());
  return {begin, begin + piece.size()};
}

bool Re2Engine::has_match(size_t from) const {
  return can_be_empty_ ? search(from).found()
                       : compiled_->Match(text_, from, text_.size(), RE2::UNANCHORED, nullptr, 0);
}

Span Re2Engine::search(size_t from) const {
  for (re2::StringPiece piece;
       compiled_->Match(text_, from, text_.size(), RE2::UNANCHORED, &piece, 1);) {
    const Span match = span_of(piece);
    // RE2 also tries an empty match, such as \B, between the bytes of a character.
    if (utf8::is_boundary(text_, match.begin)) return match;
    from = match.begin + 1;
  }
  return {};
}

void Re2Engine::dissect(std::span<Span> groups) {
  compiled_->Match(text_, groups[0].begin, groups[0].end, RE2::ANCHOR_BOTH, pieces_.data(),
                   static_cast<int>(pieces_.size()));
  std::fill(groups.begin(), groups.end(), Span{});
  for (size_t i = 0; i < pieces_.size(); ++i) groups[group_numbers_[i]] = span_of(pieces_[i]);
}

}  // namespace tstr::regex
