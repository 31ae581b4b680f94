// Runs the sections of a program in order, and says where an error happened.
#include "awk/machine/machine.h"

#include "awk/run.h"

namespace tstr::awk {

Machine::Machine(const Program& program, const Options& options, const File& standard_output,
                 Listener& listener)
    : program_(program),
      context_(program, options, standard_output, listener),
      builtins_(context_, std::bind_front(&Machine::call_comparison, this)),
      input_(context_, std::bind_front(&Machine::run_file_section, this)),
      active_calls_(program.functions.size()) {}

int Machine::run() {
  try {
    run_sections();
  } catch (...) {
    input_.abandon_editing();
    // As in gawk, standard output now comes before the output of commands.
    Streams& streams = context_.streams;
    const auto finish = [&](auto step) {
      try {
        step();
      } catch (const Error& later) {
        context_.listener.note({}, later);
      }
    };
    finish([&] { streams.standard_output().flush(); });
    finish([&] { streams.close_all(); });
    throw;
  }
  context_.streams.close_all();
  return status_;
}

void Machine::run_sections() {
  const auto until_exit = [&](auto run) {
    try {
      run();
    } catch (const Exit&) {
      while (!frames_.empty()) pop_frame();
    }
  };
  for (const Assignment& assignment : context_.options.assignments) context_.assign(assignment);
  until_exit([&] {
    if (run_section(Section::kBegin) == Stop::kExit || !program_.reads_input) return;
    for (Stop reason{}; (reason = run_section(Section::kRules)) != Stop::kDone;) {
      if (reason == Stop::kExit) return;
      if (reason == Stop::kNextFile) input_.skip_file();
    }
  });
  input_.finish_editing();
  until_exit([&] { run_section(Section::kEnd); });
}

Stop Machine::run_section(Section section) {
  const Section outer = std::exchange(section_, section);
  const Stop reason = run_from(program_.entries[static_cast<size_t>(section)], frames_.size());
  section_ = outer;
  return reason;
}

bool Machine::run_file_section(Section section) {
  const Stop reason = run_section(section);
  if (reason == Stop::kExit) throw Exit();
  return reason == Stop::kDone;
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
