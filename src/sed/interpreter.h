// Executes a parsed sed script: reads each line into the pattern space and runs the commands on it.
#pragma once

#include <map>
#include <tuple>

#include "sed/command_filter.h"
#include "sed/side_files.h"
#include "sed/skipper.h"

namespace tstr::sed {

class Interpreter {
 public:
  Interpreter(const Script& script, SideFiles& files, size_t line_width);

  /// Runs until the input ends or the script quits. Returns the exit status if it quits.
  std::optional<int> run(Input& input, Output& output);
  /// Resets the state for a file that is treated separately from the previous one.
  void start_afresh();

 private:
  struct Space {
    Buffer text;
    bool is_ended = true;
  };
  /// What a, r or R adds after the cycle.
  struct Addition {
    std::string text;
    bool is_path;
  };

  void choose_filter();
  bool edit_buffered_lines();
  void read_line();
  void write_additions();
  std::optional<int> cycle();
  void run_simple(size_t index);
  void substitute(size_t index);
  Edited substitute_in_each_line(size_t index, size_t pattern);
  Edit& edit_for(size_t index);
  Edit make_substitution(const Command& command, size_t pattern, size_t nth, bool all);
  void keep(const Edited& edited);
  void list(size_t width);
  void print(Output& output) const { output.line(pattern_.text.view(), pattern_.is_ended); }
  void print_first_line(Output& output) const;
  void print_text(const Command& command);

  const Script& script_;
  SideFiles& files_;
  size_t line_width_;
  Addresses addresses_;
  Skipper skipper_;
  bool edits_blocks_;
  bool may_need_filter_;
  std::optional<CommandFilter> filter_;
  std::vector<std::map<size_t, Edit>> edits_;  // By command, and then by pattern.
  // By command, pattern, the first match to replace, and whether later ones are replaced too.
  std::map<std::tuple<size_t, size_t, size_t, bool>, Edit> edits_of_lines_;

  Input* input_ = nullptr;
  Output* output_ = nullptr;
  size_t line_ = 0;
  Space pattern_;
  Space hold_;
  Buffer scratch_;
  bool has_replaced_ = false;
  std::vector<Addition> additions_;
};

}  // namespace tstr::sed
