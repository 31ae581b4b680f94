// Checks the units of the numbers that a step reads: that a column does not mix them, that an edit
// does not lose them, and that they are not mistaken for text.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "util/message.h"
#include "value/number_style.h"

namespace tstr {

class Layout;

class UnitWatch final : public UnitListener {
 public:
  explicit UnitWatch(Layout& layout) : layout_(layout) {}

  /// Called for each input, so that each can have its own warning.
  void start_input() { has_warned_ = false; }

  /// Takes the fields of the current record, which show what column a number came from.
  void take_fields(std::span<const std::string_view> fields) {
    if (!fields.empty()) fields_.assign(fields.begin(), fields.end());
  }

  /// Fails if an earlier number in the same column had another kind of unit.
  void note_unit(std::string_view text, const Quantity& quantity) override;
  void note_unread(std::string_view text) override;

  /// Call these before and after a record is edited, to warn if it loses a unit that was read.
  void start_edit() { read_by_edit_.clear(); }
  void finish_edit(std::string_view before, std::string_view after);

 private:
  struct Seen {
    std::string text;
    std::string dimension;
  };

  void warn_once(Message message);

  Layout& layout_;
  std::vector<std::string_view> fields_;
  std::map<std::string, Seen> first_in_column_;
  std::map<std::string, std::string> read_by_edit_;  // For each symbol, a number that had it.
  bool has_warned_ = false;
};

}  // namespace tstr
