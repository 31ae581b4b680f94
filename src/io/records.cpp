#include "io/records.h"

#include "io/splitter.h"

namespace tstr {

void feed_all(Reader& reader, const InputOptions& options, RecordSink& sink, std::string_view name,
              Listener& listener) {
  Splitter splitter(options, true, sink, sink);
  bool may_warn = !options.raw;
  const Splitter::Warn warn = [&](size_t line, const Message& message) {
    if (std::exchange(may_warn, false)) listener.warning({{}, name, line}, message);
  };
  for (Chunk chunk; reader.next(chunk);) splitter.feed(chunk, warn);
  const SkippedLines skipped = splitter.take_skipped_lines();
  skipped.expect_valid_line();
  warn_of_skipped_lines(skipped.count, {{}, name}, listener);
}

void in_input(std::string_view name, const std::function<void()>& read) {
  try {
    read();
  } catch (const Error& error) {
    const auto* const placed = dynamic_cast<const RecordError*>(&error);
    fail(prefix_for(Place{{}, name, placed == nullptr ? 0 : placed->line()}), error);
  }
}

void warn_of_titles(const TableStart& table, std::string_view name, Listener& listener) {
  if (table.titles == 0) return;
  listener.warning({{}, name, table.line},
                   {"treating this line as the header and the text above it as a title",
                    with_facts(table.above.starts_with('#') ? Problem::kCommentAboveHeader
                                                            : Problem::kTitleAboveHeader,
                               table.line - 1)});
}

}  // namespace tstr
