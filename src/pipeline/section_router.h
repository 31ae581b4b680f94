// The step that sends the lines under one INI or TOML heading one way, and all others another.
#pragma once

#include "pipeline/insert/sections.h"
#include "pipeline/line_router.h"

namespace tstr {

class SectionRouter final : public Step {
 public:
  /// If the section's lines go on to `inner`, it is given each such section as a separate input.
  SectionRouter(std::string_view name, std::string_view operation, Routes routes, LineRouter* inner)
      : name_(name), operation_(operation), routes_(routes), inner_(inner) {}

  void record(const Record& record) override {
    const bool is_heading = tracker_.take_line(record.text, record.line);
    if (is_heading && inner_ != nullptr) inner_->end_input();
    const bool is_chosen = !is_heading && tracker_.section().is_named(name_);
    (is_chosen ? routes_.chosen : routes_.others)->record(record);
  }

  void end_input() override {
    const SectionTracker tracker = std::exchange(tracker_, {});
    if (tracker.may_hide_heading()) tracker.refuse_open_value(operation_);
  }

 private:
  std::string_view name_;
  std::string_view operation_;
  Routes routes_;
  LineRouter* inner_;
  SectionTracker tracker_;
};

}  // namespace tstr
