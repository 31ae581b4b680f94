#include "awk/threads/uses.h"

namespace tstr::awk {
namespace {

using Kind = Node::Kind;

bool is_array_variable(const Node& node, const Symbols& symbols) {
  return node.is(Kind::kVariable) && symbols.variables[node.index].may_become_array;
}

Use use_as_pattern(const Node& node) {
  return node.is(Kind::kPattern) ? Use::kPattern : Use::kValue;
}

/// Updating an array as in a++ is a mistake, and is reported like a = 1. kUpdated would hide that,
/// because it is also how a function uses an array.
Use use_as_updated_scalar(const Node& node, const Symbols& symbols) {
  return is_array_variable(node, symbols) ? Use::kAssigned : Use::kUpdated;
}

Use use_by_builtin(const Node& call, size_t argument, const Symbols& symbols) {
  const bool sorts = call.builtin == Builtin::kAsort || call.builtin == Builtin::kAsorti;
  switch (info_of(call.builtin).role(argument)) {
    case 'a': return sorts && argument == 0 ? Use::kUpdated : Use::kFilled;
    case 'p': return use_as_pattern(call[argument]);
    case 't': return use_as_updated_scalar(call[argument], symbols);
    default:
      return call.builtin == Builtin::kLength && is_array_variable(call[0], symbols)
                 ? Use::kExamined
                 : Use::kValue;
  }
}

/// A function can change any array that it is given.
Use use_by_function(const Node& call, size_t argument, const Symbols& symbols) {
  if (is_array_variable(call[argument], symbols)) return Use::kUpdated;
  if (!call[argument].is(Kind::kElement) || call.index == Symbols::kUndefined) return Use::kValue;
  const size_t parameter = symbols.first_parameters[call.index] + argument;
  return parameter < symbols.variables.size() && symbols.variables[parameter].may_become_array
             ? Use::kUpdated
             : Use::kValue;
}

}  // namespace

Use use_of(const Node& parent, size_t child, const Symbols& symbols) {
  switch (parent.kind) {
    case Kind::kAssign: return child == 0 ? Use::kAssigned : Use::kValue;
    case Kind::kUpdate:
    case Kind::kPostIncrement:
    case Kind::kGetline:
      return child == 0 ? use_as_updated_scalar(parent[0], symbols) : Use::kValue;
    case Kind::kElement: return child == 0 ? Use::kIndexed : Use::kValue;
    case Kind::kIn: return child == 1 ? Use::kExamined : Use::kValue;
    case Kind::kForIn:
      return child == 0 ? Use::kAssigned : child == 1 ? Use::kExamined : Use::kValue;
    case Kind::kDelete: return Use::kFilled;
    case Kind::kMatch: return child == 1 ? use_as_pattern(parent[1]) : Use::kValue;
    case Kind::kSwitch: return child % 2 == 1 ? use_as_pattern(parent[child]) : Use::kValue;
    case Kind::kBuiltin: return use_by_builtin(parent, child, symbols);
    case Kind::kCall: return use_by_function(parent, child, symbols);
    case Kind::kIndirectCall: return child > 0 ? Use::kUpdated : Use::kValue;
    default: return Use::kValue;
  }
}

}  // namespace tstr::awk
