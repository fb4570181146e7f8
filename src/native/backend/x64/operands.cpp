#include "native/backend/x64/operands.h"

#include <algorithm>

namespace ski::native {

Operands::Operands(Emitter& emitter, const Routine& routine)
    : emitter_(&emitter), routine_(&routine) {
  for (std::size_t i = routine.arguments; i < kArguments.size(); ++i) add_spare(kArguments[i]);
}

void Operands::join(const Operands& other) {
  for (Spare& spare : spares_) {
    if (spare.held && other.register_of(*spare.held) != spare.reg) spare.held.reset();
  }
}

void Operands::forget(const Xbyak::Reg32& reg) {
  for (Spare& spare : spares_) {
    if (spare.reg == reg) spare.held.reset();
  }
}

std::optional<Xbyak::Reg32> Operands::register_of(Operand operand) const {
  if (operand.kind == Operand::Kind::Self) return kNode.cvt32();
  if (operand.kind == Operand::Kind::Argument && operand.index < kArguments.size())
    return kArguments[operand.index];
  for (const Spare& spare : spares_) {
    if (spare.held == operand) return spare.reg;
  }
  return std::nullopt;
}

std::optional<Xbyak::Reg32> Operands::root_of(Operand operand) const {
  while (operand.kind == Operand::Kind::Field && !register_of(operand))
    operand = routine_->fields[operand.index].object;
  const std::optional<Xbyak::Reg32> own = register_of(operand);
  return !own && operand.kind == Operand::Kind::Capture ? kNode.cvt32() : own;
}

void Operands::load(const Xbyak::Reg32& reg, Operand operand) {
  Emitter& a = *emitter_;
  std::vector<std::uint32_t> fields;
  for (; operand.kind == Operand::Kind::Field && !register_of(operand);
       operand = routine_->fields[operand.index].object)
    fields.push_back(routine_->fields[operand.index].index);
  Xbyak::Reg32 source = reg;
  if (const std::optional<Xbyak::Reg32> own = register_of(operand)) {
    source = *own;
  } else if (operand.kind == Operand::Kind::Capture) {
    a.mov(reg, Emitter::heap_word(kNode, 1 + operand.index));
  } else if (operand.kind == Operand::Kind::Global) {
    a.mov(reg, x86::dword[kGlobals + (sizeof(Ref) * operand.index)]);
  } else {
    a.mov(reg, later_argument(operand.index));
  }
  for (; !fields.empty(); fields.pop_back(), source = reg) {
    if (fields.back() != Field::kDirect) {
      a.mov(reg, Emitter::heap_word(source.cvt64(), 1 + fields.back()));
      continue;
    }
    if (source != reg) a.mov(reg, source);
    a.cmp(Emitter::heap_word(reg.cvt64(), 0), kIndirection);
    a.cmove(reg, Emitter::heap_word(reg.cvt64(), 1));
  }
  if (source != reg) a.mov(reg, source);
  forget(reg);
}

Xbyak::Reg32 Operands::in_register(Operand operand) {
  if (const std::optional<Xbyak::Reg32> own = register_of(operand)) return *own;
  load(x86::eax, operand);
  return x86::eax;
}

Xbyak::Reg32 Operands::in_spare(Operand operand) {
  if (spares_.empty() || register_of(operand)) return in_register(operand);
  const std::optional<Xbyak::Reg32> root = root_of(operand);
  const auto use = [&](auto spare) { std::rotate(spare, spare + 1, spares_.end()); };
  if (const auto parent = std::find_if(spares_.begin(), spares_.end(),
                                       [&](const Spare& spare) { return spare.reg == root; });
      parent != spares_.end())
    use(parent);
  load(spares_.front().reg, operand);
  spares_.front().held = operand;
  use(spares_.begin());
  return spares_.back().reg;
}

void Operands::load(const Xbyak::Reg64& reg, Scalar scalar) {
  scalar.is_constant ? emitter_->mov(reg, scalar.value) : emitter_->mov(reg, place(scalar.value));
}

}  // namespace ski::native
