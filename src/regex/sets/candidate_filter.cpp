#include "regex/sets/candidate_filter.h"

#include <re2/filtered_re2.h>

#include <algorithm>

#include "regex/syntax/re2_text.h"

namespace tstr::regex {
namespace {

/// This stands for any part of a match that says nothing about which atoms it has.
void append_unknown(std::string& out) {
  if (!out.ends_with("\\C")) out += "\\C";
}

/// The folded members of a set, if it is small enough to be part of an atom. A newline is not,
/// because it may stand for CRLF.
std::optional<CharSet> folded_if_small(const CharSet& set) {
  constexpr size_t kMostMembers = 8;
  std::vector<CharRange> folded;
  for (const auto [first, last] : set.ranges()) {
    for (char32_t code = first; code <= last; ++code) {
      if (folded.size() == kMostMembers || code == '\n' || !utf8::is_scalar(code))
        return std::nullopt;
      folded.push_back({fold(code, Folding::kSimple), fold(code, Folding::kSimple)});
    }
  }
  return CharSet(std::move(folded));
}

/// Appends an RE2 pattern that requires only atoms which every match of `node` has after folding.
/// It is never run, so it can stand for any dialect, and leaves out all that is slow to compile.
void append_outline(const Pattern& pattern, const Node& node, std::string& out) {
  switch (node.kind) {
    case Node::Kind::kAssertion:
    case Node::Kind::kLookahead: return;
    case Node::Kind::kBackref: return append_unknown(out);
    case Node::Kind::kSet:
      if (const std::optional<CharSet> folded = folded_if_small(pattern.sets[node.index]))
        return append_re2_set(*folded, out);
      return append_unknown(out);
    case Node::Kind::kChoice:
      // The groups keep RE2 from cutting the branches into prefixes that are too short for atoms.
      for (const Node& branch : node.children) {
        out += &branch == node.children.data() ? "((" : "|(";
        append_outline(pattern, branch, out);
        out += ')';
      }
      out += ')';
      return;
    case Node::Kind::kRepeat: {
      const size_t rounds = std::min<size_t>(node.min, node.child().children.empty() ? 8 : 1);
      for (size_t round = 0; round < rounds; ++round) append_outline(pattern, node.child(), out);
      if (rounds < node.max) append_unknown(out);
      return;
    }
    default:
      for (const Node& child : node.children) append_outline(pattern, child, out);
  }
}

}  // namespace

struct CandidateFilter::Compiled {
  /// Shorter strings occur in too many lines to be worth searching for.
  static constexpr int kShortestAtom = 3;

  re2::FilteredRE2 filter{kShortestAtom};
  std::vector<uint32_t> indices;  ///< The index of each pattern that FilteredRE2 has taken.
  std::vector<uint32_t> unfiltered;

  std::vector<uint32_t> potentials(std::span<const uint32_t> atoms) const {
    std::vector<int> ids;
    if (!indices.empty()) filter.AllPotentials({atoms.begin(), atoms.end()}, &ids);
    std::vector<uint32_t> found(ids.size());
    std::transform(ids.begin(), ids.end(), found.begin(),
                   [&](int id) { return indices[static_cast<size_t>(id)]; });
    return found;
  }
};

CandidateFilter::CandidateFilter(std::span<const Pattern* const> patterns) {
  const auto compiled = std::make_shared<Compiled>();
  for (uint32_t index = 0; index < patterns.size(); ++index) {
    std::string outline;
    append_outline(*patterns[index], patterns[index]->root, outline);
    int id = 0;
    const bool is_taken = compiled->filter.Add(outline, re2_options(), &id) == RE2::NoError;
    (is_taken ? compiled->indices : compiled->unfiltered).push_back(index);
  }
  std::vector<std::string> atoms;
  if (!compiled->indices.empty()) compiled->filter.Compile(&atoms);
  for (const uint32_t index : compiled->potentials({})) compiled->unfiltered.push_back(index);
  std::sort(compiled->unfiltered.begin(), compiled->unfiltered.end());
  is_noted_.resize(atoms.size());
  if (!atoms.empty()) atoms_.emplace(std::move(atoms), KeywordOptions{Folding::kSimple, true});
  compiled_ = compiled;
}

CandidateFilter::Indices CandidateFilter::unfiltered() const { return compiled_->unfiltered; }

Keywords::Next CandidateFilter::note_atom(uint32_t atom) {
  // Its prefixes were noted with it.
  if (is_noted_[atom]) return Keywords::Next::kLaterPosition;
  is_noted_[atom] = true;
  noted_.push_back(atom);
  return Keywords::Next::kAnyKey;
}

CandidateFilter::Indices CandidateFilter::take_candidates() {
  constexpr size_t kLargestCache = size_t{8} << 20;
  constexpr size_t kBytesPerAnswer = 80;
  if (cached_bytes_ > kLargestCache) {
    questions_ = {};
    answers_.clear();
    cached_bytes_ = 0;
  }
  const size_t number = questions_.add(
      {reinterpret_cast<const char*>(noted_.data()), noted_.size() * sizeof(uint32_t)});
  if (number == answers_.size()) {
    const std::vector<uint32_t> all = compiled_->potentials(noted_);
    std::vector<uint32_t>& answer = answers_.emplace_back();
    std::ranges::set_difference(all, unfiltered(), std::back_inserter(answer));
    cached_bytes_ += kBytesPerAnswer + (noted_.size() + answer.capacity()) * sizeof(uint32_t);
  }
  for (const uint32_t atom : noted_) is_noted_[atom] = false;
  noted_.clear();
  return answers_[number];
}

CandidateFilter::Indices CandidateFilter::candidates(std::string_view text) {
  if (atoms_)
    atoms_->for_each_overlapping(text,
                                 [&](size_t /*begin*/, uint32_t atom) { return note_atom(atom); });
  if (noted_.empty()) return unfiltered();
  merged_.clear();
  std::ranges::merge(take_candidates(), unfiltered(), std::back_inserter(merged_));
  return merged_;
}

void CandidateFilter::for_each_line(
    std::string_view lines, const std::function<void(size_t offset, Indices candidates)>& visit) {
  if (!atoms_) return;
  size_t line_end = 0;
  atoms_->for_each_overlapping(lines, [&](size_t begin, uint32_t atom) {
    if (begin > line_end && !noted_.empty()) visit(line_end, take_candidates());
    if (noted_.empty()) line_end = lines.find('\n', begin);
    return note_atom(atom);
  });
  if (!noted_.empty()) visit(line_end, take_candidates());
}

}  // namespace tstr::regex
