#include "regex/engines/pcre2_engine.h"

#include <algorithm>

#include "text/lines.h"

namespace tstr::regex {

using namespace std::chrono_literals;

/// A record of up to this size is searched in one call.
constexpr size_t kShort = 1024;

Pcre2Engine::Pcre2Engine(const Pattern& pattern)
    : pattern_(pattern),
      source_(*pattern.perl),
      depends_on_start_(source_.text.find("\\G") != kNowhere ||
                        source_.text.find("(*") != kNowhere),
      data_(pcre2_match_data_create(static_cast<uint32_t>(pattern.groups + 1), nullptr)),
      context_(pcre2_match_context_create(nullptr)) {
  if (!data_ || !context_) throw std::bad_alloc();
  constexpr uint32_t kHeapKibibytes = 1 << 20;
  pcre2_set_heap_limit(context_.get(), kHeapKibibytes);
}

Pcre2Engine::Starts Pcre2Engine::starts_of(const Pcre2Code& code) {
  constexpr uint32_t kStartsLines = 2;
  if ((pcre2_info<uint32_t>(code, PCRE2_INFO_ALLOPTIONS) & PCRE2_ANCHORED) != 0)
    return Starts::kFirstOnly;
  const auto first = pcre2_info<uint32_t>(code, PCRE2_INFO_FIRSTCODETYPE);
  return first == kStartsLines ? Starts::kFirstAndLines : Starts::kAll;
}

const Pcre2Engine::Compiled& Pcre2Engine::compiled() {
  Compiled& one = compiled_[is_valid_ ? 1 : 0];
  if (one.code) return one;
  const Clock::time_point start = Clock::now();
  // A pattern that depends on its start cannot go through search_after_invalid_bytes().
  const uint32_t for_any_bytes =
      PCRE2_MATCH_INVALID_UTF | (depends_on_start_ ? PCRE2_NO_DOTSTAR_ANCHOR : 0);
  one.code = compile_pcre2(
      source_.text, source_.options | PCRE2_USE_OFFSET_LIMIT | (is_valid_ ? 0 : for_any_bytes));
  one.starts = starts_of(one.code);
  pcre2_jit_compile(one.code.get(), PCRE2_JIT_COMPLETE);
  one.has_jit = pcre2_info<size_t>(one.code, PCRE2_INFO_JITSIZE) > 0;
  building_time_ += Clock::now() - start;
  return one;
}

void Pcre2Engine::bind(std::string_view text) {
  text_ = text.empty() ? "" : text;
  is_valid_ = utf8::is_valid(text);
  enter(pattern_.within_lines ? text_.substr(0, text_.find('\n')) : text_);
}

void Pcre2Engine::enter(std::string_view record) {
  record_ = record;
  valid_end_.reset();
  time_left_ = 5s + 1us * static_cast<int64_t>(record.size());
  const auto steps =
      static_cast<uint32_t>(std::min<size_t>(10'000'000 + 20 * record.size(), UINT32_MAX));
  pcre2_set_match_limit(context_.get(), steps);
  pcre2_set_depth_limit(context_.get(), steps);
  pcre2_set_offset_limit(context_.get(), PCRE2_UNSET);
}

/// The JIT starts with 32 KiB of the thread's own stack.
bool Pcre2Engine::grow_stack() {
  constexpr size_t kFirst = size_t{4} << 20;
  constexpr size_t kLargest = size_t{1} << 30;
  if (stack_size_ == kLargest) return false;
  stack_size_ = std::max(kFirst, 16 * stack_size_);
  stack_.reset(pcre2_jit_stack_create(kFirst / 16, stack_size_, nullptr));
  pcre2_jit_stack_assign(context_.get(), nullptr, stack_.get());
  return stack_ != nullptr;
}

Pcre2Engine::Result Pcre2Engine::match(size_t from, uint32_t options) {
  const Compiled& pattern = compiled();
  const int result = (pattern.has_jit ? pcre2_jit_match : pcre2_match)(
      pattern.code.get(), reinterpret_cast<PCRE2_SPTR>(record_.data()), record_.size(), from,
      options | (is_valid_ ? PCRE2_NO_UTF_CHECK : 0), data_.get(), context_.get());
  if (result >= 0) return Result::kMatch;
  switch (result) {
    case PCRE2_ERROR_NOMATCH: return Result::kNoMatch;
    case PCRE2_ERROR_JIT_STACKLIMIT: return grow_stack() ? match(from, options) : Result::kAtLimit;
    case PCRE2_ERROR_MATCHLIMIT:
    case PCRE2_ERROR_DEPTHLIMIT:
    case PCRE2_ERROR_HEAPLIMIT: return Result::kAtLimit;
    case PCRE2_ERROR_NOMEMORY: throw std::bad_alloc();
    default: fail("PCRE2 failed: ", pcre2_message(result));
  }
}

/// Tries the starts from `from` up to and including `end`.
Pcre2Engine::Result Pcre2Engine::search_by_windows(size_t from, size_t end, uint32_t options) {
  constexpr size_t kLargestCheapWindow = 4096;
  std::optional<Clock::duration> taken_by_half;
  for (size_t window = 256; time_left_ > 0s; options = 0) {
    size_t last = end - from <= window ? end : utf8::character_start(record_, from + window);
    // A window that ended inside a line would give such a pattern one more start to try.
    if (compiled().starts == Starts::kFirstAndLines)
      last = std::min(record_.substr(0, end).find('\n', last), end - 1) + 1;
    pcre2_set_offset_limit(context_.get(), last);
    const Clock::time_point start = Clock::now();
    const Result result = match(from, options);
    const Clock::duration taken = Clock::now() - start;
    // The process may have been stopped for a while.
    time_left_ -= std::min<Clock::duration>(taken, 1s);
    if (result != Result::kNoMatch || last == end) return result;
    from = last;
    // Within one call PCRE2 remembers how far a repeat ran in vain. If a window takes hardly longer
    // than one of half its size, most of the time goes into finding that out again.
    const bool is_restart_costly = !taken_by_half || 2 * taken < 3 * *taken_by_half;
    if (taken < 100us ? window < kLargestCheapWindow : is_restart_costly) {
      window *= 2;
      taken_by_half = taken < 100us ? std::nullopt : std::optional(taken);
    }
  }
  return Result::kAtLimit;
}

Pcre2Engine::Result Pcre2Engine::search_up_to(size_t from, size_t end, uint32_t options) {
  if (record_.size() > kShort && from < end && compiled().starts != Starts::kFirstOnly)
    return search_by_windows(from, end, options);
  pcre2_set_offset_limit(context_.get(), end);
  return match(from, options);
}

/// PCRE2 assumes that a leading .* reaches the end of its line, but an invalid byte stops it. So
/// each stretch of valid text gets a search of its own.
Pcre2Engine::Result Pcre2Engine::search_after_invalid_bytes(size_t from, uint32_t options) {
  for (;; options = 0) {
    if (!valid_end_ || *valid_end_ < from)
      valid_end_ = from + utf8::valid_prefix(record_.substr(from));
    const Result result = search_up_to(from, *valid_end_, options);
    if (result != Result::kNoMatch || valid_end_ == record_.size()) return result;
    from = *valid_end_ + 1;
  }
}

Pcre2Engine::Result Pcre2Engine::search_record(size_t from, uint32_t options) {
  if (depends_on_start_ || (is_valid_ && record_.size() <= kShort)) return match(from, options);
  if (!is_valid_ && compiled().starts != Starts::kAll)
    return search_after_invalid_bytes(from, options);
  return search_up_to(from, record_.size(), options);
}

Pcre2Engine::Result Pcre2Engine::search(size_t from, bool must_move, std::span<Span> groups) {
  for (uint32_t options = must_move ? PCRE2_NOTEMPTY_ATSTART : 0;; options = 0) {
    if (pattern_.within_lines && from >= offset_after(text_, record_)) {
      if (from >= text_.size()) return Result::kNoMatch;
      enter(text_[from - 1] == '\n' ? text_.substr(from, text_.find('\n', from) - from)
                                    : line_around(text_, from));
    }
    const auto base = static_cast<size_t>(record_.data() - text_.data());
    const Result result = search_record(from - base, options);
    if (result == Result::kMatch) {
      const PCRE2_SIZE* const places = pcre2_get_ovector_pointer(data_.get());
      for (size_t i = 0; i < groups.size(); ++i)
        groups[i] = places[2 * i] == PCRE2_UNSET
                        ? Span{}
                        : Span{base + places[2 * i], base + places[2 * i + 1]};
    }
    if (result != Result::kNoMatch || !pattern_.within_lines) return result;
    from = offset_after(text_, record_);
  }
}

}  // namespace tstr::regex
