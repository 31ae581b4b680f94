// Where a machine gets the records for its rules. This is the main input, or one chunk of it.
#pragma once

#include "awk/machine/context.h"

namespace tstr::awk {

class RecordInput {
 public:
  explicit RecordInput(Context& context)
      : context_(context), needs_terminator_(context.program.uses(kRt)) {}
  RecordInput(const RecordInput&) = delete;
  RecordInput& operator=(const RecordInput&) = delete;
  virtual ~RecordInput() = default;

  /// Returns false at the end. The text is valid until the next call.
  bool next(std::string_view& record) {
    if (!read_on(record)) return false;
    count(1);
    if (needs_terminator_) context_.registers[kRt].set_text(cutter_->terminator());
    return true;
  }

  /// The name of the file that is being read, or nothing if there is none.
  virtual std::optional<std::string_view> name() const = 0;

 protected:
  virtual bool read_on(std::string_view& record) = 0;

  void count(double records) {
    Value* const registers = context_.registers;
    registers[kNr].overwrite_number(registers[kNr].number() + records);
    registers[kFnr].overwrite_number(registers[kFnr].number() + records);
  }

  Context& context_;
  RecordCutter own_cutter_;
  RecordCutter* cutter_ = &own_cutter_;

 private:
  bool needs_terminator_;
};

}  // namespace tstr::awk
