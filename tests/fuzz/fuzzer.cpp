// libFuzzer's entry. TSTR_FUZZ_TARGET in the environment says which parser to feed.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.h"
#include "util/message.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const tstr::fuzz::Target target = [] {
    const char* const name = std::getenv("TSTR_FUZZ_TARGET");
    const auto targets = tstr::fuzz::targets();
    return targets[tstr::choose("target", name == nullptr ? "" : name, tstr::names_of(targets))];
  }();
  target.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
