#include "regex/searcher.h"

#include <utility>

#include "regex/engines/exact.h"
#include "regex/engines/re2_finder.h"

namespace tstr::regex {
namespace {

/// A call of RE2 costs about as much as the exact engine reading this many bytes.
constexpr ptrdiff_t kCostOfRe2Call = 100;

/// How often the subject may be read by the engines that can take quadratic time.
constexpr size_t kFuelPerByte = 12;

bool is_anchored_to_start(const Pattern& pattern) {
  const std::vector<const Node*> items = flatten(pattern.root);
  return !items.empty() && items[0]->kind == Node::Kind::kAssertion &&
         items[0]->assertion == Assertion::kStart;
}

}  // namespace

Searcher::Searcher(Pattern pattern, const Engines& engines)
    : pattern_(std::move(pattern)),
      engines_(engines),
      only_at_start_(engines.prefilter && is_anchored_to_start(pattern_)),
      class_runs_(engines.class_runs ? ClassRuns::compile(pattern_) : nullptr),
      direct_(engines.direct ? DirectMatcher::compile(pattern_) : nullptr),
      prefilter_(engines.prefilter && !only_at_start_ ? Prefilter::compile(pattern_) : nullptr),
      groups_(pattern_.groups + 1) {
  constexpr double kSparse = 0.05;
  tries_starts_ = direct_ || only_at_start_ || (prefilter_ && prefilter_->density() < kSparse);
}

Searcher::~Searcher() = default;

void Searcher::bind(const Subject& subject) {
  is_packed_ = pattern_.takes_any_line_end && packed_.assign(subject.text);
  subject_ = is_packed_ ? Subject{packed_.text(), packed_.packed_offset(subject.origin)} : subject;
  const size_t size = subject_.text.size();
  starts_end_ = pattern_.within_lines ? size : only_at_start_ ? 1 : size + 1;
  fuel_ = tries_starts_ ? static_cast<ptrdiff_t>(kFuelPerByte * (size + 32)) : -1;
  re2_credit_ = size >= engines_.re2_from_size ? 8 * kCostOfRe2Call : -1;
  re2_reread_ = 0;
  re2_is_bound_ = exact_is_bound_ = false;
  if (prefilter_) prefilter_->bind(subject_.text);
}

Span Searcher::unpacked(Span span) const {
  if (!span.found()) return span;
  return {packed_.original_offset(span.begin), packed_.original_offset(span.end)};
}

Span Searcher::search(size_t from) {
  if (fuel_ >= 0 && try_starts(from)) return found_group(0);
  finder_ = Finder::kUndissected;
  if (from >= starts_end_) return {};
  const bool found =
      (re2_credit_ >= 0 && try_re2(from)) || (from < starts_end_ && exact().search(from, groups_));
  return found && groups_[0].begin < starts_end_ ? groups_[0] : Span{};
}

/// If it finds no match, it moves `from` past the starts that it has ruled out.
bool Searcher::try_starts(size_t& from) {
  while (fuel_ >= 0 && from < starts_end_) {
    if (prefilter_) from = prefilter_->next(from);
    if (from >= starts_end_) break;
    if (direct_) {
      finder_ = Finder::kDirect;
      from = direct_->attempt(subject_, from, fuel_);
      if (from == kNowhere) return true;
    } else {
      finder_ = Finder::kUndissected;
      const size_t work = exact().work();
      const bool matched = exact_->match_at(from, groups_);
      fuel_ -= static_cast<ptrdiff_t>(exact_->work() - work);
      if (matched) return true;
      from = subject_.after(from);
    }
  }
  return false;
}

/// As try_starts(). RE2 earns credit by the text that it skips, and is dropped when it has none.
bool Searcher::try_re2(size_t& from) {
  if (!re2_) re2_ = std::make_unique<Re2Finder>(pattern_);
  if (!std::exchange(re2_is_bound_, true) && !re2_->bind(subject_.text)) {
    re2_credit_ = -1;
    return false;
  }
  const Span span = groups_[0] = re2_->find(from);
  if (span.found()) {
    re2_credit_ += static_cast<ptrdiff_t>(span.begin - from) - kCostOfRe2Call;
    if (!re2_->is_exact()) re2_credit_ -= static_cast<ptrdiff_t>(span.size());
    re2_reread_ += re2_->most_read_past(span.end);
    if (re2_reread_ > kFuelPerByte * subject_.text.size()) re2_credit_ = -1;
  }
  // RE2 steps by bytes, so an empty match can fall inside a character.
  if (span.found() && !utf8::is_boundary(subject_.text, span.begin)) return false;
  from = span.begin;
  return span.found() && re2_->is_exact();
}

ExactEngine& Searcher::exact() {
  if (!exact_) exact_ = std::make_unique<ExactEngine>(pattern_);
  if (!std::exchange(exact_is_bound_, true)) exact_->bind(subject_);
  return *exact_;
}

void Searcher::dissect() {
  exact().dissect(groups_);
  finder_ = Finder::kDissected;
}

}  // namespace tstr::regex
