#include "regex/searcher.h"

#include <utility>

#include "regex/engines/exact.h"

namespace tstr::regex {
namespace {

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
      tries_tagged_(engines.tagged && Program::can_run(pattern_.root)),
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
  tagged_is_bound_ = exact_is_bound_ = false;
  if (prefilter_) prefilter_->bind(subject_.text);
}

Span Searcher::unpacked(Span span) const {
  if (!span.found()) return span;
  return {packed_.original_offset(span.begin), packed_.original_offset(span.end)};
}

Span Searcher::search(size_t from) {
  if (fuel_ >= 0 && try_starts(from)) return found_group(0);
  const bool found = from < starts_end_ && run_automaton(from, TaggedDfa::Start::kAnywhere);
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
      if (run_automaton(from, TaggedDfa::Start::kHere)) return true;
      from = subject_.after(from);
    }
  }
  return false;
}

/// It spends the fuel for what it reads.
bool Searcher::run_automaton(size_t from, TaggedDfa::Start start) {
  if (tries_tagged_) {
    if (!tagged_) tagged_ = std::make_unique<TaggedDfa>(pattern_);
    if (!std::exchange(tagged_is_bound_, true)) tagged_->bind(subject_.text);
    const size_t work = tagged_->work();
    const TaggedDfa::Result result = tagged_->search(from, start, groups_);
    fuel_ -= static_cast<ptrdiff_t>(tagged_->work() - work);
    finder_ = tagged_->sets_groups() ? Finder::kDissected : Finder::kUndissected;
    if (result != TaggedDfa::Result::kGaveUp) return result == TaggedDfa::Result::kMatch;
    tries_tagged_ = false;
  }
  finder_ = Finder::kUndissected;
  const size_t work = exact().work();
  const bool found = start == TaggedDfa::Start::kHere ? exact_->match_at(from, groups_)
                                                      : exact_->search(from, groups_);
  fuel_ -= static_cast<ptrdiff_t>(exact_->work() - work);
  return found;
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
