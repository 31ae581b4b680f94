#include "io/records.h"

#include <utility>

#include "io/splitter.h"

namespace tstr {

void feed_all(Reader& reader, const InputOptions& options, RecordSink& sink, std::string_view name,
              Listener& listener) {
  Splitter splitter(options, true, sink, sink);
  bool may_warn = !options.raw;
  const Splitter::Warn warn = [&](size_t line, std::string_view text) {
    if (std::exchange(may_warn, false)) listener.warning({{}, name, line}, text);
  };
  for (Chunk chunk; reader.next(chunk);) splitter.feed(chunk, warn);
}

}  // namespace tstr
