#include "native/backend/x64/conditions.h"

#include <bit>

namespace ski::native {
namespace {

class ConditionWriter {
 public:
  ConditionWriter(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                  Operands& operands, const Label& otherwise, RareWays& rare)
      : a_(emitter),
        table_(table),
        routine_(routine),
        operands_(operands),
        otherwise_(otherwise),
        rare_(rare) {}

  void operator()(const HasSlot& test) {
    const Xbyak::Reg64 object = operands_.in_spare(test.object).cvt64();
    a_.cmp(Emitter::heap_word(object, 0), test.slot);
    a_.jne(otherwise_);
  }

  void operator()(const HasRole& test) {
    const Xbyak::Reg64 object = operands_.in_spare(test.object).cvt64();
    a_.mov(x86::eax, Emitter::heap_word(object, 0));
    a_.mov(x86::rcx, Emitter::local(offsetof(Locals, roles)));
    a_.cmp(x86::byte[x86::rcx + x86::rax], static_cast<std::uint32_t>(test.role));
    a_.jne(otherwise_);
  }

  void operator()(const Unbox& test) {
    if (test.object.kind == Operand::Kind::Self) return load_own_number(test.place);
    const Xbyak::Reg64 object = operands_.in_register(test.object).cvt64();
    RareWays::Zero& zero = rare_.add(object, otherwise_);
    a_.cmp(Emitter::heap_word(object, 0), kNumber);
    a_.jne(zero.start);
    a_.mov(x86::rcx, Emitter::heap_number(object, 1));
    a_.L(zero.done);
    a_.mov(Operands::place(test.place), x86::rcx);
  }

  void operator()(const LoadCount& test) { load_own_number(test.place); }

  void operator()(const Compute& test) {
    using Operation = Compute::Operation;
    operands_.load(x86::rax, test.left);
    // An instruction can hold a small constant itself.
    const auto with_right = [&](auto emit) {
      if (!test.right.is_constant) return emit(Operands::place(test.right.value));
      if (test.right.value <= INT32_MAX) return emit(static_cast<std::uint32_t>(test.right.value));
      operands_.load(x86::rcx, test.right);
      emit(x86::rcx);
    };
    switch (test.operation) {
      case Operation::AtMost:
      case Operation::Equal:
        with_right([&](const auto& right) { a_.cmp(x86::rax, right); });
        return test.operation == Operation::Equal ? a_.jne(otherwise_) : a_.ja(otherwise_);
      case Operation::Add:
        with_right([&](const auto& right) { a_.add(x86::rax, right); });
        a_.jc(otherwise_);
        break;
      case Operation::Multiply:
        operands_.load(x86::rcx, test.right);
        a_.mul(x86::rcx);
        a_.jc(otherwise_);
        break;
      case Operation::Subtract:
        a_.xor_(x86::edx, x86::edx);
        with_right([&](const auto& right) { a_.sub(x86::rax, right); });
        a_.cmovc(x86::rax, x86::rdx);
        break;
      case Operation::Divide:
      case Operation::Modulo: divide(test.right, test.operation == Operation::Modulo); break;
    }
    a_.mov(Operands::place(test.place), x86::rax);
  }

  void operator()(const Settle& test) {
    operands_.load(x86::ecx, test.object);
    operands_.load(x86::rax, test.number);
    a_.store_number(x86::rcx, 0);
  }

  void operator()(BeginSpeculation /*test*/) {
    Label counted;
    a_.mov(x86::rcx, Emitter::local(offsetof(Locals, registers)));
    a_.cmp(saved(offsetof(Registers, speculations)), 0);
    a_.jne(counted, Emitter::T_SHORT);
    a_.mov(x86::eax, saved(offsetof(Registers, speculation_fuel)));
    a_.test(x86::eax, x86::eax);
    a_.jz(otherwise_);
    a_.mov(x86::edx, kFuel.cvt32());
    a_.sub(x86::edx, x86::eax);
    a_.mov(saved(offsetof(Registers, fuel_set_aside)), x86::edx);
    a_.cmovg(kFuel.cvt32(), x86::eax);
    a_.L(counted);
    a_.inc(saved(offsetof(Registers, speculations)));
  }

  void operator()(EndSpeculation /*test*/) {
    Label done;
    a_.mov(x86::rcx, Emitter::local(offsetof(Locals, registers)));
    a_.dec(saved(offsetof(Registers, speculations)));
    a_.jnz(done, Emitter::T_SHORT);
    a_.mov(x86::eax, saved(offsetof(Registers, fuel_set_aside)));
    a_.add(x86::eax, kFuel.cvt32());
    a_.cmp(x86::eax, kFuel.cvt32());
    a_.cmovg(kFuel.cvt32(), x86::eax);
    a_.L(done);
  }

  void operator()(const Emit& test) {
    a_.mov(x86::rcx, Emitter::local(offsetof(Locals, registers)));
    const Xbyak::Address output = x86::qword[x86::rcx + offsetof(Registers, output)];
    a_.mov(x86::rdx, output);
    a_.cmp(x86::rdx, x86::qword[x86::rcx + offsetof(Registers, output_end)]);
    a_.je(otherwise_);
    operands_.load(x86::rax, test.byte);
    a_.mov(x86::byte[x86::rdx], x86::al);
    a_.inc(output);
  }

 private:
  /// A field of the Registers, whose address must be in rcx.
  static Xbyak::Address saved(std::size_t offset) { return x86::dword[x86::rcx + offset]; }

  void load_own_number(std::uint32_t place) {
    a_.mov(x86::rcx, Emitter::heap_number(kNode, 1 + table_.shape(routine_.slot).references));
    a_.mov(Operands::place(place), x86::rcx);
  }

  /// Divides rax.
  void divide(Scalar divisor, bool wants_remainder) {
    operands_.load(x86::rcx, divisor);
    if (divisor.is_constant && std::has_single_bit(divisor.value)) {
      if (!wants_remainder) {
        took<"x86-64: divide by shifting">();
        return a_.shr(x86::rax, std::countr_zero(divisor.value));
      }
      took<"x86-64: take a remainder by masking">();
      a_.dec(x86::rcx);
      return a_.and_(x86::rax, x86::rcx);
    }
    a_.test(x86::rcx, x86::rcx);
    a_.jz(otherwise_);
    a_.xor_(x86::edx, x86::edx);
    a_.div(x86::rcx);
    if (wants_remainder) a_.mov(x86::rax, x86::rdx);
  }

  Emitter& a_;
  const ClosureTable& table_;
  const Routine& routine_;
  Operands& operands_;
  const Label& otherwise_;
  RareWays& rare_;
};

}  // namespace

void RareWays::emit(Emitter& emitter) {
  for (Zero& zero : zeros_) {
    emitter.L(zero.start);
    emitter.cmp(Emitter::heap_word(zero.object, 0), kFalse);
    emitter.jne(*zero.otherwise);
    emitter.xor_(x86::ecx, x86::ecx);
    emitter.jmp(zero.done);
  }
}

void emit_condition(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                    const Condition& condition, Operands& operands, const Label& otherwise,
                    RareWays& rare) {
  std::visit(ConditionWriter(emitter, table, routine, operands, otherwise, rare), condition);
}

}  // namespace ski::native
