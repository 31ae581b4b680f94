// The cost of one call of Text at two sizes, and of each vector kernel at each width.
#include <benchmark/benchmark.h>
#include <malloc.h>

#include <string>

#include "simd/vector_scan.h"
#include "tstr/text.h"

namespace {

constexpr int64_t kSmall = 100'000;

// Otherwise only the larger size would get fresh pages from the kernel, and pay for their faults.
[[maybe_unused]] const bool kReusesPages =
    mallopt(M_MMAP_THRESHOLD, 32 << 20) == 1 && mallopt(M_TRIM_THRESHOLD, 256 << 20) == 1;

tstr::Text text_of(int64_t characters) {
  tstr::Text text;
  for (int64_t i = 0; i < characters; i += 2) text.append("aé");
  return text;
}

void text_append(benchmark::State& state) {
  while (state.KeepRunningBatch(state.range() / 2))
    benchmark::DoNotOptimize(text_of(state.range()));
}

void text_append_then_length(benchmark::State& state) {
  while (state.KeepRunningBatch(state.range())) {
    tstr::Text text;
    for (int64_t i = 0; i < state.range(); ++i) benchmark::DoNotOptimize(text.append("é").length());
  }
}

void text_at(benchmark::State& state) {
  const tstr::Text text = text_of(state.range());
  const size_t length = text.length();
  for (size_t index = 0; state.KeepRunning(); index = (index + 7919) % length)
    benchmark::DoNotOptimize(text.at(index));
}

void probe_kernel(benchmark::State& state) {
  const tstr::Kernels& kernels = *tstr::supported_kernels()[static_cast<size_t>(state.range())];
  const std::string text = text_of(kSmall).utf8();
  const std::array probes{tstr::Probe{tstr::ByteSet("0123456789"), 0},
                          tstr::Probe{tstr::ByteSet("."), 1}};
  std::vector<uint64_t> bits(text.size() / 64 - 1);
  while (state.KeepRunning()) kernels.probe(probes, text.data(), bits);
  state.SetLabel(std::string(kernels.name));
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

BENCHMARK(text_append)->Arg(kSmall)->Arg(10 * kSmall);
BENCHMARK(text_append_then_length)->Arg(kSmall)->Arg(10 * kSmall);
BENCHMARK(text_at)->Arg(kSmall)->Arg(10 * kSmall);
BENCHMARK(probe_kernel)->DenseRange(0, std::ssize(tstr::supported_kernels()) - 1);

}  // namespace
