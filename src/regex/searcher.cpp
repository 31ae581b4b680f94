#include "regex/searcher.h"

#include <algorithm>
#include <utility>

#include "regex/engines/exact.h"
#include "regex/engines/nfa_simulator.h"
#include "regex/engines/pcre2_engine.h"
#include "regex/engines/re2_engine.h"
#include "regex/filters/tail_filter.h"

namespace tstr::regex {
namespace {

/// How often the subject may be read by the engines that can take quadratic time.
constexpr size_t kFuelPerByte = 12;

bool is_anchored_to_start(const Pattern& pattern) {
  const std::vector<const Node*> items = flatten(pattern.root);
  return !items.empty() && items[0]->is(Assertion::kStart);
}

/// For a pattern that starts with .* and is not confined to a line, one attempt settles the search.
bool starts_with_any_text(const Pattern& pattern) {
  const std::vector<const Node*> items = flatten(pattern.root);
  if (items.empty() || items[0]->kind != Node::Kind::kRepeat || items[0]->max != kUnbounded)
    return false;
  const Node& repeated = items[0]->child();
  return repeated.kind == Node::Kind::kSet &&
         !(~pattern.sets[repeated.index]).intersects(members_of(CharClass::kAscii)) &&
         !pattern.root.contents.shortest && !pattern.root.contents.backref;
}

}  // namespace

Searcher::Searcher(Pattern pattern, const Engines& engines)
    : pattern_(std::move(pattern)),
      uses_re2_(engines.re2 && can_write_for_re2(pattern_)),
      tries_tagged_(engines.tagged && Program::can_run(pattern_.root)),
      only_at_start_(engines.prefilter && !uses_re2_ && is_anchored_to_start(pattern_)),
      groups_(pattern_.groups + 1) {
  if (!uses_re2_ && (!pattern_.perl || pattern_.perl->fidelity != PerlSource::Fidelity::kWider)) {
    // DirectMatcher cannot be told to skip an empty match, which Perl's rules can require.
    const bool suits_direct =
        !pattern_.perl || pattern_.root.min_length > 0 || !pattern_.root.contents.shortest;
    if (engines.class_runs) class_runs_ = ClassRuns::compile(pattern_);
    if (engines.direct && suits_direct) direct_ = DirectMatcher::compile(pattern_);
    if (engines.prefilter && !only_at_start_ && !(direct_ && starts_with_any_text(pattern_))) {
      prefilter_ = Prefilter::compile(pattern_);
      tail_filter_ = TailFilter::compile(pattern_);
    }
  }
  constexpr double kSparse = 0.05;
  tries_starts_ = direct_ || only_at_start_ || (prefilter_ && prefilter_->density() < kSparse);
}

Searcher::~Searcher() = default;

Clock::duration Searcher::building_time() const {
  return (tagged_ ? tagged_->building_time() : abandoned_building_time_) +
         (pcre2_ ? pcre2_->building_time() : Clock::duration()) +
         (re2_ ? re2_->building_time() : Clock::duration());
}

void Searcher::bind(const Subject& subject) {
  is_packed_ = pattern_.takes_any_line_end && packed_.assign(subject.text);
  subject_ = is_packed_ ? Subject{packed_.text(), packed_.packed_offset(subject.origin)} : subject;
  const size_t size = subject_.text.size();
  first_start_ = tail_filter_ ? tail_filter_->first_start(subject_.text) : 0;
  starts_end_ = pattern_.within_lines ? size : only_at_start_ ? 1 : size + 1;
  fuel_ = tries_starts_ ? static_cast<ptrdiff_t>(kFuelPerByte * (size + 32)) : -1;
  tagged_is_bound_ = exact_is_bound_ = pcre2_is_bound_ = re2_is_bound_ = false;
  simulator_is_bound_ = needs_dead_ends_ = false;
  re2_searches_ = 0;
  needs_pcre2_ = !pattern_.is_exact() && (pattern_.perl->fidelity == PerlSource::Fidelity::kWider ||
                                          subject_.text.find('\n') != kNowhere);
  if (needs_pcre2_) {
    starts_end_ = pattern_.within_lines ? size : size + 1;
    fuel_ = -1;
  }
  if (prefilter_) prefilter_->bind(subject_.text);
}

Span Searcher::unpacked(Span span) const {
  if (!span.found()) return span;
  return {packed_.original_offset(span.begin), packed_.original_offset(span.end)};
}

void Searcher::forget_last_match() {
  tagged_is_bound_ = exact_is_bound_ = simulator_is_bound_ = false;
}

Span Searcher::find_at(size_t at) {
  const size_t from = is_packed_ ? packed_.packed_offset(at) : at;
  if (is_packed_ && packed_.original_offset(from) != at) return {};
  needs_dead_ends_ = true;
  return run_automaton(from, TaggedDfa::Start::kHere) ? group(0) : Span{};
}

bool Searcher::has_match(const Subject& subject) {
  bind(subject);
  // In a block of lines, RE2 could find an empty match after the last one.
  if (uses_re2_ && (!pattern_.within_lines || pattern_.root.min_length > 0))
    return re2().has_match(subject_.origin);
  return find(subject.origin).found();
}

/// Perl first looks for a longer match at the same position. The others move forward one character.
Span Searcher::find_after_empty(const Subject& subject, size_t at) {
  if (pattern_.perl) {
    const size_t from = is_packed_ ? packed_.packed_offset(at) : at;
    // A flat pattern's first match is its longest.
    if ((needs_pcre2_ || !direct_) && run_automaton(from, TaggedDfa::Start::kHereButNotEmpty))
      return group(0);
    if (pcre2_is_bound_ && (needs_pcre2_ || !direct_)) return {};
  }
  return find(subject.after(at));
}

Span Searcher::search(size_t from) {
  from = std::max(from, first_start_);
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
      // PCRE2 has already tried all the later starts too.
      from = pcre2_is_bound_ ? starts_end_ : subject_.after(from);
    }
  }
  return false;
}

/// Subtracts the bytes that it reads from the fuel.
bool Searcher::run_automaton(size_t from, TaggedDfa::Start start) {
  if (uses_re2_ && suits_re2(from)) {
    finder_ = Finder::kUndissected;
    return (groups_[0] = re2().search(from)).found();
  }
  if (tries_tagged_ && !needs_pcre2_) {
    if (!tagged_) tagged_ = std::make_unique<TaggedDfa>(pattern_);
    if (!std::exchange(tagged_is_bound_, true)) tagged_->bind(subject_.text);
    const size_t work = tagged_->work();
    const TaggedDfa::Result result = tagged_->search(from, start, groups_);
    fuel_ -= static_cast<ptrdiff_t>(tagged_->work() - work);
    finder_ = tagged_->sets_groups() ? Finder::kDissected : Finder::kUndissected;
    if (result != TaggedDfa::Result::kGaveUp) return result == TaggedDfa::Result::kMatch;
    tries_tagged_ = tagged_is_bound_ = false;
    abandoned_building_time_ = std::exchange(tagged_, nullptr)->building_time();
  }
  if (pattern_.perl && !needs_dead_ends_)
    return run_pcre2(from, start == TaggedDfa::Start::kHereButNotEmpty);
  if (pattern_.prefers_first()) return simulate(from, start == TaggedDfa::Start::kHere);
  finder_ = Finder::kUndissected;
  const size_t work = exact().work();
  const bool found = start == TaggedDfa::Start::kHere ? exact_->match_at(from, groups_)
                                                      : exact_->search(from, groups_);
  fuel_ -= static_cast<ptrdiff_t>(exact_->work() - work);
  return found;
}

/// Whether the approximate tree matches. If not, the Perl pattern cannot match either. The tree may
/// include a leading lookbehind, so the search begins at the start of the subject.
bool Searcher::tree_matches() {
  ExactEngine engine(pattern_);
  engine.bind(subject_);
  return engine.search(0, groups_);
}

bool Searcher::run_pcre2(size_t from, bool must_move) {
  if (!pcre2_) pcre2_ = std::make_unique<Pcre2Engine>(pattern_);
  if (!std::exchange(pcre2_is_bound_, true)) {
    pcre2_->bind(subject_.text);
    constexpr size_t kWorthRulingOut = size_t{256} << 10;
    if (subject_.text.size() > kWorthRulingOut && !tree_matches()) return false;
  }
  finder_ = Finder::kDissected;
  const Pcre2Engine::Result result = pcre2_->search(from, must_move, groups_);
  if (result == Pcre2Engine::Result::kAtLimit && tree_matches()) {
    fail(
        "the pattern exceeds PCRE2's backtracking limit on this input; use possessive quantifiers "
        "such as a++, or avoid lookaround and back references");
  }
  return result == Pcre2Engine::Result::kMatch;
}

/// Each of RE2's searches can read to the end of the line, as for a.*b|a, so finding all the
/// matches in a long line could take quadratic time. The project's engines take over there.
bool Searcher::suits_re2(size_t from) {
  constexpr size_t kSearchesBetweenChecks = 32;
  constexpr size_t kLongLine = 1024;
  if (!needs_dead_ends_ && ++re2_searches_ % kSearchesBetweenChecks == 0) {
    const std::string_view rest = subject_.text.substr(from, kLongLine);
    needs_dead_ends_ =
        rest.size() == kLongLine && (!pattern_.within_lines || rest.find('\n') == kNowhere);
  }
  return !needs_dead_ends_;
}

bool Searcher::simulate(size_t from, bool is_anchored) {
  if (!simulator_) simulator_ = std::make_unique<NfaSimulator>(pattern_);
  if (!std::exchange(simulator_is_bound_, true)) simulator_->bind(subject_.text);
  finder_ = Finder::kDissected;
  const size_t work = simulator_->work();
  const bool found = simulator_->search(from, is_anchored, groups_);
  fuel_ -= static_cast<ptrdiff_t>(simulator_->work() - work);
  return found;
}

Re2Engine& Searcher::re2() {
  if (!re2_) re2_ = std::make_unique<Re2Engine>(pattern_);
  if (!std::exchange(re2_is_bound_, true)) re2_->bind(subject_.text);
  return *re2_;
}

ExactEngine& Searcher::exact() {
  if (!exact_) exact_ = std::make_unique<ExactEngine>(pattern_);
  if (!std::exchange(exact_is_bound_, true)) exact_->bind(subject_);
  return *exact_;
}

void Searcher::dissect() {
  uses_re2_ ? re2().dissect(groups_) : exact().dissect(groups_);
  finder_ = Finder::kDissected;
}

}  // namespace tstr::regex
