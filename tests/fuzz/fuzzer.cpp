// libFuzzer's entry, compiled once for each target.
#include <algorithm>
#include <cstdint>

#include "fuzz/targets.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const auto targets = tstr::fuzz::targets();
  const auto target = std::find_if(targets.begin(), targets.end(),
                                   [](const auto& one) { return one.name == TSTR_FUZZ_TARGET; });
  target->run({reinterpret_cast<const char*>(data), size});
  return 0;
}
