#include "awk/threads/effects.h"

namespace tstr::awk {
namespace {

using Kind = Node::Kind;

void add_obstacle(const Node& node, std::string_view what, Effects& effects) {
  if (!effects.obstacle) effects.obstacle.emplace(Message("its rules use ", what), node.offset);
}

bool changes(Use use) {
  return use == Use::kAssigned || use == Use::kUpdated || use == Use::kFilled;
}

}  // namespace

Effects EffectFinder::of(const Node& node) const {
  Effects effects;
  add(node, Use::kValue, {}, effects);
  for (std::set<size_t> done; done.size() < effects.functions.size();) {
    for (const size_t function : std::set(effects.functions)) {
      if (done.insert(function).second)
        add(tree_.functions[function].body, Use::kValue, {}, effects);
    }
  }
  return effects;
}

void EffectFinder::add(const Node& node, Use use, Nesting nesting, Effects& effects) const {
  switch (node.kind) {
    case Kind::kVariable: return add_variable(node.index, use, effects);
    case Kind::kRange: add_variable(node.index, Use::kUpdated, effects); break;
    case Kind::kPattern:
      if (use == Use::kValue) effects.flags |= Effects::kReadsRecord;
      break;
    case Kind::kField:
      effects.flags |= changes(use) ? Effects::kWritesRecord : Effects::kReadsRecord;
      break;
    case Kind::kElement:
      // Using an element as a nested array can change it too.
      add(node[0], use == Use::kValue ? Use::kIndexed : Use::kUpdated, nesting, effects);
      return add(node[1], Use::kValue, nesting, effects);
    case Kind::kBuiltin: add_builtin(node, effects); break;
    case Kind::kCall:
      if (node.index == Symbols::kUndefined)
        return add_obstacle(node, "a function that is not defined", effects);
      effects.functions.insert(node.index);
      break;
    case Kind::kIndirectCall: return add_obstacle(node, "an indirect call", effects);
    case Kind::kGetline: return add_obstacle(node, "getline", effects);
    case Kind::kPrint:
    case Kind::kPrintf:
      if (node.redirection == Redirection::kPipe) add_obstacle(node, "a pipe", effects);
      effects.flags |=
          node.redirection == Redirection::kNone ? Effects::kPrints : Effects::kUsesStreams;
      break;
    case Kind::kForIn:
      if (symbols_.variables[kProcinfo].is_mentioned)
        add_obstacle(node, "a loop over keys, whose order PROCINFO can set", effects);
      [[fallthrough]];
    case Kind::kWhile:
    case Kind::kDo: nesting = {true, true}; break;
    case Kind::kSwitch: nesting.can_break = true; break;
    case Kind::kBreak:
      if (!nesting.can_break) effects.flags |= Effects::kJumpsOut;
      break;
    case Kind::kContinue:
      if (!nesting.can_continue) effects.flags |= Effects::kJumpsOut;
      break;
    case Kind::kExit:
    case Kind::kNextFile: effects.flags |= Effects::kJumpsOut; break;
    case Kind::kNext: effects.flags |= Effects::kEndsRecord; break;
    default: break;
  }
  for (size_t child = 0; child < node.children.size(); ++child)
    add(node[child], use_of(node, child, symbols_), nesting, effects);
}

void EffectFinder::add_variable(size_t variable, Use use, Effects& effects) const {
  const Variable& info = symbols_.variables[variable];
  if (info.is_parameter) return;
  if (variable == kNf || (variable < kNf && !changes(use))) {
    effects.flags |= changes(use) ? Effects::kWritesRecord : Effects::kReadsRecord;
    return;
  }
  effects.used.insert(variable);
  if (changes(use) || is_array_as_scalar(info, use)) effects.written.insert(variable);
  if (use == Use::kIndexed) effects.indexed.insert(variable);
}

void EffectFinder::add_builtin(const Node& call, Effects& effects) const {
  const std::string_view name = info_of(call.builtin).name;
  switch (call.builtin) {
    case Builtin::kClose:
    case Builtin::kRand:
    case Builtin::kSrand:
    case Builtin::kSystem: return add_obstacle(call, name, effects);
    case Builtin::kFflush: effects.flags |= Effects::kUsesStreams; return;
    case Builtin::kMatch:
      for (const Special variable : {kRstart, kRlength})
        add_variable(variable, Use::kAssigned, effects);
      return;
    case Builtin::kAsort:
    case Builtin::kAsorti:
      if (call.children.size() > 2)
        add_obstacle(call, cat(name, " with an order, which can be a function"), effects);
      return;
    case Builtin::kMktime:
    case Builtin::kStrftime:
      if (symbols_.variables[kEnviron].is_mentioned || symbols_.variables[kProcinfo].is_mentioned)
        add_obstacle(call, cat(name, ", which depends on ENVIRON and PROCINFO"), effects);
      return;
    default: return;
  }
}

}  // namespace tstr::awk
