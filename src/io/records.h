// Helpers for reading an input one record at a time, on a single thread.
#pragma once

#include <functional>
#include <utility>

#include "io/reader.h"
#include "io/reporter.h"

namespace tstr {

class CallbackSink final : public RecordSink {
 public:
  explicit CallbackSink(std::function<void(const Record&)> call) : call_(std::move(call)) {}
  void record(const Record& record) override { call_(record); }

 private:
  std::function<void(const Record&)> call_;
};

/// Pushes all of an input to `sink`.
void feed_all(Reader& reader, const InputOptions& options, RecordSink& sink, std::string_view name,
              Listener& listener);

/// Calls `read`, and prefixes any error with the name of the input and, if known, the line.
void in_input(std::string_view name, const std::function<void()>& read);

void warn_of_titles(const TableStart& table, std::string_view name, Listener& listener);

}  // namespace tstr
