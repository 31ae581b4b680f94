// The step that sends each record one of two ways, depending on whether it is in a selection of
// lines. Ranges open and close as they do in sed.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include <optional>
#include "pipeline/steps.h"

namespace tstr {

class LineRouter final : public Step {
 public:
  /// Once it would drop every further record, it stops the run if `may_stop` says so.
  LineRouter(const LineSelection& selection, std::string_view name, Routes routes,
             std::function<bool()> may_stop);

  void record(const Record& record) override;
  void block(const Block& block) override;
  void end_input() override;

  /// Where ranges begin and end, as seen from the record that is being routed.
  struct Edges {
    bool begins_before = false;
    bool begins_after = false;
    bool ends_before = false;
    bool ends_after = false;
  };
  const Edges& edges() const { return edges_; }

  /// Routes the records that it holds back, as the last of their input.
  void flush();
  bool is_open() const;
  /// A range that still waits for its closing /EXP/, if there is one.
  const SelectedRange* unclosed() const;

 private:
  /// The position at which each range last opened, and whether it still is.
  struct State {
    size_t opened_at = 0;
    bool is_open = false;
  };

  void route(const Record& record, size_t following);
  void route_oldest();
  bool chooses(size_t index, std::string_view text, size_t following);
  bool matches(regex::Regex& regex, std::string_view text);
  bool is_steady_for(size_t count) const;
  bool is_done() const;
  void stop_if_done(size_t line);

  LineSelection selection_;
  std::string_view name_;
  Routes routes_;
  std::function<bool()> may_stop_;
  size_t lookahead_;
  size_t all_selected_from_;  // From here on, every line is in a numbered range.
  size_t position_ = 0;
  std::vector<State> states_;
  std::deque<HeldRecord> held_;
  HeldRecord spare_;
  Edges edges_;
};

}  // namespace tstr
