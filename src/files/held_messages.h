// Holds back the warnings about a file that is processed early, so that they are printed in order.
#pragma once

#include <vector>

#include "io/reporter.h"

namespace tstr {

class HeldMessages final : public Listener {
 public:
  /// Progress is forwarded immediately.
  explicit HeldMessages(Listener& listener) : listener_(&listener) {}

  void warning(const Place& place, const Message& message) override { hold(false, place, message); }
  void warn_once(const Place& place, const Message& message) override {
    hold(true, place, message);
  }
  void progress(std::string_view file, size_t done, std::optional<size_t> total) override {
    listener_->progress(file, done, total);
  }

  bool empty() const { return held_.empty(); }
  void clear() { held_.clear(); }
  void drop(Problem problem) {
    std::erase_if(held_, [&](const Held& one) { return one.message.is_about(problem); });
  }

  /// Forwards the held messages to the listener, and clears them.
  void release(std::string_view file) {
    for (const auto& [is_once, operation, line, message] : held_)
      (listener_->*(is_once ? &Listener::warn_once : &Listener::warning))({operation, file, line},
                                                                          message);
    held_.clear();
  }

 private:
  struct Held {
    bool is_once;
    std::string_view operation;
    size_t line;
    Message message;
  };

  void hold(bool is_once, const Place& place, const Message& message) {
    held_.push_back({is_once, place.operation, place.line, message});
  }

  Listener* listener_;
  std::vector<Held> held_;
};

}  // namespace tstr
