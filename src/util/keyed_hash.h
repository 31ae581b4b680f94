// Hashes the keys of tables. The hash is seeded randomly in each process, so that an attacker
// cannot choose keys that collide.
#pragma once

#include <cstdint>
#include <string_view>

namespace tstr {

uint32_t keyed_hash(std::string_view text);
uint32_t keyed_hash(uint64_t first, uint64_t second);

}  // namespace tstr
