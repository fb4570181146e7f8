#include "native/backend/x64/operands.h"

namespace ski::native {

std::optional<Xbyak::Reg32> Operands::register_of(Operand operand) {
  if (operand.kind == Operand::Kind::Self) return kNode.cvt32();
  if (operand.kind == Operand::Kind::Argument && operand.index < kArguments.size())
    return kArguments[operand.index];
  return std::nullopt;
}

std::optional<Xbyak::Reg32> Operands::root_of(Operand operand) const {
  while (operand.kind == Operand::Kind::Field) operand = routine_.fields[operand.index].object;
  return operand.kind == Operand::Kind::Capture ? kNode.cvt32() : register_of(operand);
}

void Operands::load(const Xbyak::Reg32& reg, Operand operand) {
  std::vector<std::uint32_t> fields;
  for (; operand.kind == Operand::Kind::Field; operand = routine_.fields[operand.index].object)
    fields.push_back(routine_.fields[operand.index].index);
  Xbyak::Reg32 source = register_of(operand).value_or(reg);
  if (operand.kind == Operand::Kind::Capture) {
    a_.mov(reg, Emitter::heap_word(kNode, 1 + operand.index));
  } else if (operand.kind == Operand::Kind::Global) {
    a_.mov(reg, x86::dword[kGlobals + (sizeof(Ref) * operand.index)]);
  } else if (!register_of(operand)) {
    a_.mov(reg, later_argument(operand.index));
  }
  for (; !fields.empty(); fields.pop_back(), source = reg) {
    if (fields.back() != Field::kDirect) {
      a_.mov(reg, Emitter::heap_word(source.cvt64(), 1 + fields.back()));
      continue;
    }
    if (source != reg) a_.mov(reg, source);
    a_.cmp(Emitter::heap_word(reg.cvt64(), 0), kIndirection);
    a_.cmove(reg, Emitter::heap_word(reg.cvt64(), 1));
  }
  if (source != reg) a_.mov(reg, source);
}

Xbyak::Reg32 Operands::in_register(Operand operand) {
  if (const std::optional<Xbyak::Reg32> own = register_of(operand)) return *own;
  load(x86::eax, operand);
  return x86::eax;
}

void Operands::load(const Xbyak::Reg64& reg, Scalar scalar) {
  scalar.is_constant ? a_.mov(reg, scalar.value) : a_.mov(reg, place(scalar.value));
}

}  // namespace ski::native
