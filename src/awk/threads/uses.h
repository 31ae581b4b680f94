// Says how a node of the tree uses each of its children. The analyses in this directory share it.
#pragma once

#include "awk/compiler/resolver.h"

namespace tstr::awk {

enum class Use : uint8_t {
  kValue,     ///< It is evaluated, or run as a statement.
  kPattern,   ///< It is a pattern between slashes, which is passed on and not matched against $0.
  kAssigned,  ///< It gets a value that does not depend on its old one.
  kUpdated,   ///< It may be both read and changed.
  kFilled,    ///< It is an array whose whole content is replaced.
  kIndexed,   ///< It is an array of which one element is used.
  kExamined,  ///< It is an array whose keys are tested, counted or listed.
};

Use use_of(const Node& parent, size_t child, const Symbols& symbols);

/// The index of the child that is evaluated in this turn. An assignment starts with its value.
inline size_t child_in_turn(const Node& parent, size_t turn) {
  return parent.is(Node::Kind::kAssign) || parent.is(Node::Kind::kUpdate) ? 1 - turn : turn;
}

/// Whether a variable that can be an array is used as a single value. That is normally an error,
/// which depends on what earlier records did.
inline bool is_array_as_scalar(const Variable& variable, Use use) {
  return variable.may_become_array && (use == Use::kValue || use == Use::kAssigned);
}

}  // namespace tstr::awk
