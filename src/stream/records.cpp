#include "stream/records.h"

#include <utility>

#include "stream/splitter.h"
#include "stream/steps.h"
#include "text/message.h"

namespace tstr {

void for_each_record(const std::string& path, const InputOptions& options, Listener& listener,
                     const std::function<void(std::string_view text)>& visit) {
  try {
    FileSource source(path, listener);
    Reader reader(source, options, false);
    CallbackStep step(
        [&](const Record& record) { at_line({}, record.line, [&] { visit(record.text); }); });
    feed_all(reader, options, step, display_name(path), listener);
  } catch (const RecordError& error) {
    fail(spell(Place{{}, display_name(path), error.line()}), error.what());
  }
}

void feed_all(Reader& reader, const InputOptions& options, Step& step, std::string_view name,
              Listener& listener) {
  Splitter splitter(options, true, step);
  bool may_warn = !options.raw;
  const Splitter::Warn warn = [&](size_t line, std::string_view text) {
    if (std::exchange(may_warn, false)) listener.warning({{}, name, line}, text);
  };
  for (Chunk chunk; reader.next(chunk);) splitter.feed(chunk, warn);
}

}  // namespace tstr
