// Splits a Reader's chunks into records, or blocks of lines, and sends them to a RecordSink. CRLF
// and CR line ends are rewritten in place to LF, so that such lines take the same fast paths.
#pragma once

#include <functional>

#include "io/reader.h"
#include "io/skipped_lines.h"
#include "table/json/record_parser.h"

namespace tstr {

class Splitter {
 public:
  using Warn = std::function<void(size_t line, const Message& message)>;

  Splitter(const InputOptions& options, bool holds_records, RecordSink& sink,
           RecordSink& other_text)
      : options_(options),
        largest_(holds_records ? options.max_record : SIZE_MAX),
        sink_(sink),
        other_text_(other_text) {
    if (options.table.syntax == TableSyntax::kJson)
      json_ = std::make_unique<json::RecordParser>(options.table);
  }

  /// If `warn` is set, it is called just before the first record that does not look like UTF-8.
  void feed(Chunk& chunk, const Warn& warn);

  /// Describes each JSON record while it is being sent. It is null for other formats.
  const json::KeyIndex* json_keys() const { return json_ ? &json_->keys() : nullptr; }
  SkippedLines take_skipped_lines() { return std::exchange(skipped_, {}); }

 private:
  void feed_lines(std::span<char> lines, size_t count, CrRole cr_role);
  void feed_rows(Chunk& chunk);
  void feed_unusual_row(std::string_view row, bool is_wide, const Chunk& chunk);
  void feed_json(Chunk& chunk);
  void send_json(const json::Part& part, CrRole cr_role);
  void feed_paragraphs(const Chunk& chunk);
  void send_rows(const Block& block);
  void send(const Block& block);
  void send(const Record& record);

  const InputOptions& options_;
  size_t largest_;
  RecordSink& sink_;
  RecordSink& other_text_;
  std::unique_ptr<json::RecordParser> json_;
  SkippedLines skipped_;
  size_t line_ = 0;
  bool resumes_ = false;
  const Warn* warn_ = nullptr;  // Set while the chunk has invalid UTF-8 that is not yet reported.
};

}  // namespace tstr
