// Reading an input record by record, on one thread.
#pragma once

#include <functional>
#include <string>

#include "stream/reader.h"
#include "stream/reporter.h"

namespace tstr {

class CallbackStep final : public Step {
 public:
  explicit CallbackStep(std::function<void(const Record&)> call) : call_(std::move(call)) {}
  void record(const Record& record) override { call_(record); }

 private:
  std::function<void(const Record&)> call_;
};

/// Pushes all of an input to `step`.
void feed_all(Reader& reader, const InputOptions& options, Step& step, std::string_view name,
              Listener& listener);

/// Calls `visit` for each record of a file ("-" is standard input), which is read as any input is.
/// An Error, from reading or from `visit`, is thrown with the file and line in its message.
void for_each_record(const std::string& path, const InputOptions& options, Listener& listener,
                     const std::function<void(std::string_view text)>& visit);

}  // namespace tstr
