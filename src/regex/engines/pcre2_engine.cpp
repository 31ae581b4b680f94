#include "regex/engines/pcre2_engine.h"

#include <algorithm>

#include "base/message.h"
#include "scan/lines.h"

namespace tstr::regex {

using namespace std::chrono_literals;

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

const Pcre2Engine::Compiled& Pcre2Engine::compiled() {
  Compiled& one = compiled_[is_valid_ ? 1 : 0];
  if (one.code) return one;
  const Clock::time_point start = Clock::now();
  one.code = compile_pcre2(source_.text, source_.options | PCRE2_USE_OFFSET_LIMIT |
                                             (is_valid_ ? 0 : PCRE2_MATCH_INVALID_UTF));
  size_t size = 0;
  pcre2_jit_compile(one.code.get(), PCRE2_JIT_COMPLETE);
  pcre2_pattern_info(one.code.get(), PCRE2_INFO_JITSIZE, &size);
  one.has_jit = size > 0;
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
  const auto& [code, has_jit] = compiled();
  const int result = (has_jit ? pcre2_jit_match : pcre2_match)(
      code.get(), reinterpret_cast<PCRE2_SPTR>(record_.data()), record_.size(), from,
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

Pcre2Engine::Result Pcre2Engine::search_by_windows(size_t from, uint32_t options) {
  for (size_t window = 256; time_left_ > 0s; options = 0) {
    const size_t last = record_.size() - from <= window
                            ? record_.size()
                            : utf8::character_start(record_, from + window);
    pcre2_set_offset_limit(context_.get(), last);
    const Clock::time_point start = Clock::now();
    const Result result = match(from, options);
    const Clock::duration taken = Clock::now() - start;
    // The process may have been stopped for a while.
    time_left_ -= std::min<Clock::duration>(taken, 1s);
    if (result != Result::kNoMatch || last == record_.size()) return result;
    from = last;
    if (taken < 100us && window < 4096) window *= 2;
  }
  return Result::kAtLimit;
}

Pcre2Engine::Result Pcre2Engine::search_record(size_t from, uint32_t options) {
  constexpr size_t kShort = 1024;
  return record_.size() <= kShort || depends_on_start_ ? match(from, options)
                                                       : search_by_windows(from, options);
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
