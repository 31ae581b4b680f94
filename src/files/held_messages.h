// What there is to say of a file that is worked on ahead of its turn.
#pragma once

#include <string>
#include <vector>

#include "io/reporter.h"

namespace tstr {

class HeldMessages final : public Listener {
 public:
  /// Progress is told at once.
  explicit HeldMessages(Listener& listener) : listener_(&listener) {}

  void warning(const Place& place, std::string_view text) override { hold(false, place, text); }
  void doubt(const Place& place, std::string_view text) override { hold(true, place, text); }
  void progress(std::string_view file, size_t done, std::optional<size_t> total) override {
    listener_->progress(file, done, total);
  }

  bool empty() const { return held_.empty(); }
  void clear() { held_.clear(); }

  /// Tells them, and holds them no longer.
  void tell(std::string_view file) {
    for (const auto& [is_doubt, operation, line, text] : held_)
      (listener_->*(is_doubt ? &Listener::doubt : &Listener::warning))({operation, file, line},
                                                                       text);
    held_.clear();
  }

 private:
  struct Message {
    bool is_doubt;
    std::string_view operation;
    size_t line;
    std::string text;
  };

  void hold(bool is_doubt, const Place& place, std::string_view text) {
    held_.push_back({is_doubt, place.operation, place.line, std::string(text)});
  }

  Listener* listener_;
  std::vector<Message> held_;
};

}  // namespace tstr
