#include "util/keyed_hash.h"

#include <algorithm>
#include <array>
#include <random>

#include "util/short_text.h"

namespace tstr {
namespace {

uint64_t folded_product(uint64_t a, uint64_t b) {
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

[[gnu::noinline]] std::array<uint64_t, 4> make_secrets() {
  std::random_device device;
  std::array<uint64_t, 4> made{};
  for (uint64_t& secret : made) secret = uint64_t{device()} << 32 | device();
  return made;
}

inline const std::array<uint64_t, 4>& hash_secrets() {
  static const std::array<uint64_t, 4> secrets = make_secrets();
  return secrets;
}

}  // namespace

/// Abseil's own hash is of this kind too, but one factor of its products has no secret in it, and a
/// key that zeroes that factor collides whatever the seed.
uint32_t keyed_hash(std::string_view text) {
  const std::array<uint64_t, 4>& secrets = hash_secrets();
  const char* const bytes = text.data();
  const size_t size = text.size();
  uint64_t state = secrets[0];
  const auto take = [&](uint64_t a, uint64_t b) {
    state = folded_product(a ^ secrets[1], b ^ state);
  };
  if (size >= 8) {
    size_t at = 0;
    for (; at + 16 < size; at += 16)
      take(load_word<uint64_t>(bytes + at), load_word<uint64_t>(bytes + at + 8));
    take(load_word<uint64_t>(bytes + std::min(at, size - 8)),
         load_word<uint64_t>(bytes + size - 8));
  } else if (size >= 4) {
    take(load_word<uint32_t>(bytes), load_word<uint32_t>(bytes + size - 4));
  } else if (size > 0) {
    take(uint64_t{byte_of(bytes[0])} << 8 | byte_of(bytes[size / 2]), byte_of(bytes[size - 1]));
  }
  return static_cast<uint32_t>(folded_product(state ^ secrets[2], size ^ secrets[3]));
}

uint32_t keyed_hash(uint64_t first, uint64_t second) {
  const std::array<uint64_t, 4>& secrets = hash_secrets();
  const uint64_t state = folded_product(first ^ secrets[0], second ^ secrets[1]);
  return static_cast<uint32_t>(folded_product(state ^ secrets[2], secrets[3]));
}

}  // namespace tstr
