// Limits the memory that the lazily built automata of many patterns use together. Each automaton
// has a limit of its own too, but hundreds of those would add up to gigabytes.
#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <memory>

namespace tstr::regex {

/// Shared by all the patterns of a set, on all threads.
struct CacheBudget {
  static constexpr size_t kTotal = size_t{48} << 20;
  std::atomic<size_t> taken = 0;
};

/// One automaton's part of a budget. Without a budget, it is unlimited.
class CacheAllowance {
 public:
  static constexpr size_t kFree = size_t{16} << 10;

  explicit CacheAllowance(std::shared_ptr<CacheBudget> budget) : budget_(std::move(budget)) {}
  CacheAllowance(const CacheAllowance&) = delete;
  CacheAllowance& operator=(const CacheAllowance&) = delete;
  ~CacheAllowance() {
    if (budget_) budget_->taken -= granted_ - kFree;
  }

  /// Whether the automaton may use this many bytes. It takes more from the budget if it can.
  bool covers(size_t bytes) {
    if (!budget_ || bytes <= granted_) return true;
    const size_t more = std::bit_ceil(bytes) - granted_;
    if (bytes > kMost || budget_->taken + more > CacheBudget::kTotal) return false;
    budget_->taken += more;
    granted_ += more;
    return true;
  }

 private:
  /// No single automaton may leave the others with nothing.
  static constexpr size_t kMost = size_t{4} << 20;

  std::shared_ptr<CacheBudget> budget_;
  size_t granted_ = kFree;
};

}  // namespace tstr::regex
