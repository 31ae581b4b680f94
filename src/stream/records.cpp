#include "stream/records.h"

#include <utility>

#include "stream/splitter.h"
#include "text/message.h"

namespace tstr {

void feed_all(Reader& reader, const InputOptions& options, Step& step, std::string_view name,
              Listener& listener) {
  Splitter splitter(options, true, step);
  bool may_warn = !options.raw;
  const Splitter::Warn warn = [&](size_t line, std::string_view text) {
    if (std::exchange(may_warn, false)) listener.warning({{}, name, line}, text);
  };
  for (Chunk chunk; reader.next(chunk);) splitter.feed(chunk, warn);
}

void read_table(Source& source, std::string_view name, InputOptions options, Listener& listener,
                Pairs& pairs) {
  options = {.raw = options.raw, .encoding = options.encoding};
  CallbackStep add([&](const Record& line) {
    if (line.text.empty()) return;
    const size_t tab = line.text.find('\t');
    if (tab == std::string_view::npos) {
      throw RecordError(cat("expected KEY, a tab and VALUE, but got ", quote(line.text)),
                        line.line);
    }
    pairs.emplace_back(line.text.substr(0, tab), line.text.substr(tab + 1));
  });
  try {
    Reader reader(source, options, false);
    feed_all(reader, options, add, name, listener);
  } catch (const RecordError& error) {
    fail(spell(Place{{}, name, error.line()}), error.what());
  }
}

}  // namespace tstr
