#include "awk/compiler/emitter.h"

#include <bit>

namespace tstr::awk {

void Emitter::emit(const Node& node, const Instruction& instruction) {
  program_.code.push_back(instruction);
  program_.offsets.push_back(node.offset);
}

int32_t Emitter::list(std::span<const Register> registers) {
  std::vector<Register>& lists = program_.lists;
  const auto start = static_cast<int32_t>(lists.size());
  lists.push_back(static_cast<Register>(registers.size()));
  lists.insert(lists.end(), registers.begin(), registers.end());
  return start;
}

Emitter::Label Emitter::new_label() {
  targets_.push_back(0);
  return {targets_.size() - 1};
}

void Emitter::emit_jump(const Node& node, Instruction instruction, Label target) {
  instruction.c = static_cast<int32_t>(target.index);
  jumps_.push_back(next_index());
  emit(node, instruction);
}

void Emitter::link_jumps() {
  for (const size_t jump : jumps_) {
    int32_t& target = program_.code[jump].c;
    target = static_cast<int32_t>(targets_[static_cast<size_t>(target)]);
  }
}

Register Emitter::take(Pool& pool) {
  if (pool.taken == pool.registers.size()) pool.registers.push_back(new_register());
  return pool.registers[pool.taken++];
}

Register Emitter::constant(Value value) {
  program_.constants.push_back(std::move(value));
  return -static_cast<Register>(program_.constants.size());
}

Register Emitter::constant(double number) {
  const auto [found, is_new] = number_constants_.try_emplace(std::bit_cast<uint64_t>(number));
  if (is_new) found->second = constant(Value(number));
  return found->second;
}

Register Emitter::constant(const std::string& text) {
  return constant(Value::constant(program_.constant_texts.emplace_back(text)));
}

}  // namespace tstr::awk
