// Starts and ends the sections of a program, and says where an error happened.
#include "awk/machine/machine.h"

#include "awk/run.h"

namespace tstr::awk {

Machine::Machine(Context& context, RecordInput& input, const std::atomic<bool>* is_cancelled)
    : program_(context.program),
      context_(context),
      builtins_(context, std::bind_front(&Machine::call_comparison, this)),
      input_(input),
      is_cancelled_(is_cancelled),
      active_calls_(program_.functions.size()) {}

Stop Machine::run_section(Section section) {
  const Section outer = std::exchange(section_, section);
  const Stop reason = run_from(program_.entries[static_cast<size_t>(section)], frames_.size());
  section_ = outer;
  return reason;
}

void Machine::unwind() {
  while (!frames_.empty()) pop_frame();
  key_loops_.clear();
}

Stop Machine::run_from(size_t entry, size_t frames) {
  const size_t key_loops = key_loops_.size();
  const Stop reason = execute(entry);
  while (frames_.size() > frames) pop_frame();
  key_loops_.resize(key_loops);
  return reason;
}

/// The parser cannot check a next or a nextfile that is inside a function.
void Machine::check_stop(Stop reason) const {
  if (reason == Stop::kDone || reason == Stop::kExit || section_ == Section::kRules ||
      (reason == Stop::kNextFile && section_ == Section::kBeginFile))
    return;
  fail(reason == Stop::kNext ? "next" : "nextfile", " cannot be used in a function that ",
       name_of(section_), " calls");
}

void Machine::rethrow_at(size_t instruction) {
  const size_t offset = program_.offsets[instruction];
  const std::optional<std::string_view> file = input_.name();
  const auto rethrow_with = [&](const Message& cause) {
    const bool has_lines = context_.record_separator.is_newline();
    const int64_t record = clamped_integer(context_.registers[kFnr].number());
    throw RuntimeError(cause, offset,
                       file && record > 0 && offset != SIZE_MAX
                           ? cat(has_lines ? "line " : "record ", record, " of ", printable(*file))
                           : "");
  };
  try {
    throw;
  } catch (const RuntimeError&) {
    throw;
  } catch (const StandardOutputError&) {
    throw;
  } catch (const TypeMismatch& error) {
    for (const auto& [index, name] : program_.names) {
      if (error.address() == context_.registers + index) rethrow_with(error.message_for(name));
    }
    rethrow_with(error);
  } catch (const RecordError& error) {
    rethrow_with({prefix_for(Place{{}, file.value_or("")}), error});
  } catch (const Error& error) {
    rethrow_with(error);
  }
  __builtin_unreachable();
}

}  // namespace tstr::awk
