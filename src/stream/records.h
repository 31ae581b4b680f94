// Reading an input record by record, on one thread.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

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

}  // namespace tstr
