// Finds everything that a piece of code may read, change or do, including the functions it calls.
#pragma once

#include <optional>
#include <set>

#include "awk/threads/uses.h"

namespace tstr::awk {

struct Effects {
  enum Flag : unsigned {
    kReadsRecord = 1,  ///< The record includes its fields, NF, NR and FNR.
    kWritesRecord = 2,
    kPrints = 4,
    kUsesStreams = 8,  ///< It prints to a file, or flushes.
    kEndsRecord = 16,  ///< It has a next.
    kJumpsOut = 32,    ///< It has an exit or a nextfile, or leaves a loop that is outside it.
  };

  bool has_any(unsigned wanted) const { return (flags & wanted) != 0; }

  unsigned flags = 0;
  /// These three hold global variables. The first includes the other two.
  std::set<size_t> used;
  std::set<size_t> written;
  std::set<size_t> indexed;
  std::set<size_t> functions;
  /// The first thing that rules out threads altogether, such as a call of system().
  std::optional<ScriptError> obstacle;
};

class EffectFinder {
 public:
  EffectFinder(const Tree& tree, const Symbols& symbols) : tree_(tree), symbols_(symbols) {}

  Effects of(const Node& node) const;

 private:
  /// What the code is inside of.
  struct Nesting {
    bool can_break = false;
    bool can_continue = false;
  };

  void add(const Node& node, Use use, Nesting nesting, Effects& effects) const;
  void add_variable(size_t variable, Use use, Effects& effects) const;
  void add_builtin(const Node& call, Effects& effects) const;

  const Tree& tree_;
  const Symbols& symbols_;
};

}  // namespace tstr::awk
