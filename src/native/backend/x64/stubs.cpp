#include "native/backend/x64/stubs.h"

#include <cstddef>

namespace ski::native {
namespace {

constexpr std::array kCalleeSaved = {x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};

/// A field of the Registers, whose address must be in rdi.
Xbyak::Address saved(std::size_t offset) { return x86::ptr[x86::rdi + offset]; }

class Runtime {
 public:
  explicit Runtime(Emitter& emitter) : a_(emitter) {}

  std::array<const void*, kFirstCompiledSlot> emit() {
    emit_transitions();
    emit_updated_old();
    std::array<const void*, kFirstCompiledSlot> entries{};
    entries.fill(exit_with(Exit::Primitive));
    entries[kApplication] = a_.stubs.needs_code;
    const auto start = [&](Slot slot) {
      a_.align(16);
      entries[slot] = a_.here();
    };
    start(kIndirection);
    a_.mov(kNode.cvt32(), Emitter::heap_word(kNode, 1));
    a_.enter_node();
    start(kAtom);
    entries[kNeutral] = entries[kAtom];
    emit_neutral();
    start(kCount);
    emit_count();
    start(kNumeral);
    emit_numeral();
    return entries;
  }

 private:
  void load_registers_address() { a_.mov(x86::rdi, x86::ptr[x86::rsp]); }

  const std::uint8_t* exit_with(Exit exit) {
    const std::uint8_t* address = a_.here();
    a_.mov(x86::ecx, static_cast<std::uint32_t>(exit));
    a_.jmp(leave_);
    return address;
  }

  void emit_transitions() {
    // UBSan looks for a signature in the eight bytes before a function that C++ calls.
    a_.dq(0);
    a_.stubs.run = reinterpret_cast<decltype(Stubs::run)>(const_cast<std::uint8_t*>(a_.here()));
    for (const Xbyak::Reg64& reg : kCalleeSaved) a_.push(reg);
    a_.push(x86::rdi);
    a_.mov(kWords, saved(offsetof(Registers, words)));
    a_.mov(kEntries, x86::rsi);
    a_.mov(kGlobals, saved(offsetof(Registers, globals)));
    const std::array<std::pair<Xbyak::Reg, std::size_t>, 5> changing = {
        {{kTop, offsetof(Registers, top)},
         {kFrame, offsetof(Registers, frame)},
         {kNode.cvt32(), offsetof(Registers, node)},
         {kNext.cvt32(), offsetof(Registers, next)},
         {kFuel.cvt32(), offsetof(Registers, fuel)}}};
    for (const auto& [reg, offset] : changing) a_.mov(reg, saved(offset));
    a_.enter_node();

    a_.L(leave_);
    a_.pop(x86::rdi);
    for (const auto& [reg, offset] : changing) a_.mov(saved(offset), reg);
    a_.mov(saved(offsetof(Registers, slot)), x86::eax);
    a_.mov(x86::eax, x86::ecx);
    for (auto reg = kCalleeSaved.rbegin(); reg != kCalleeSaved.rend(); ++reg) a_.pop(*reg);
    a_.ret();

    a_.stubs.needs_room = exit_with(Exit::NeedsRoom);
    a_.stubs.needs_code = exit_with(Exit::NeedsCode);
  }

  void emit_updated_old() {
    Label marker;
    Label go_on;
    a_.stubs.updated_old = a_.here();
    load_registers_address();
    a_.cmp(x86::eax, kMarker);
    a_.je(marker);
    a_.mov(x86::rcx, saved(offsetof(Registers, remembered)));
    a_.mov(x86::ptr[x86::rcx], x86::eax);
    a_.add(x86::rcx, sizeof(Ref));
    a_.mov(saved(offsetof(Registers, remembered)), x86::rcx);
    a_.cmp(x86::rcx, saved(offsetof(Registers, remembered_end)));
    a_.jump_to(a_.stubs.needs_room, Emitter::Condition::Equal);
    a_.L(go_on);
    a_.enter_node();
    a_.L(marker);
    a_.cmp(kTop, saved(offsetof(Registers, bottom)));
    a_.jae(go_on);
    exit_with(Exit::Value);
  }

  /// Binds a label that is reached with an argument on top of the stack, after any updates.
  Label update_until_argument() {
    Label again;
    Label has_argument;
    a_.L(again);
    a_.cmp(kTop, kFrame);
    a_.jne(has_argument);
    a_.update_thunk(again);
    a_.L(has_argument);
    return again;
  }

  /// Absorbs every argument, and so ends at the bottom of the stack.
  void emit_neutral() {
    const Label again = update_until_argument();
    a_.spend_fuel(3);
    a_.mov(x86::eax, Emitter::stack(-1));
    a_.sub(kTop, sizeof(Ref));
    a_.mov(Emitter::heap_word(kNext, 0), kNeutral);
    a_.mov(Emitter::heap_word(kNext, 1), kNode.cvt32());
    a_.mov(Emitter::heap_word(kNext, 2), x86::eax);
    a_.mov(kNode.cvt32(), kNext.cvt32());
    a_.add(kNext.cvt32(), 3);
    a_.jmp(again);
  }

  /// The frames under the counter are dropped. Their thunks have the counter at their head, so
  /// they belong to this one count and are never entered again.
  void emit_count() {
    Label next_frame;
    Label has_argument;
    Label at_bottom;
    update_until_argument();
    a_.spend_fuel(1);
    a_.mov(x86::eax, 1);
    // Here eax is what to add, and the top argument is the rest of the numeral.
    a_.L(counted_);
    load_registers_address();
    a_.add(saved(offsetof(Registers, tally)), x86::rax);
    a_.mov(kNode.cvt32(), Emitter::stack(-1));
    a_.sub(kTop, sizeof(Ref));
    a_.L(next_frame);
    a_.cmp(kTop, kFrame);
    a_.jne(has_argument);
    a_.cmp(kTop, saved(offsetof(Registers, bottom)));
    a_.je(at_bottom);
    a_.mov(x86::ecx, Emitter::stack(-1));
    a_.sub(kTop, kFrameWords * sizeof(Ref));
    a_.sub(kFrame, x86::rcx);
    a_.jmp(next_frame);
    a_.L(at_bottom);
    a_.enter_node();
    a_.L(has_argument);
    exit_with(Exit::NotNumeral);
  }

  /// A byte of input that is only being copied out is counted at a stroke.
  void emit_numeral() {
    Label plain;
    update_until_argument();
    a_.mov(x86::eax, Emitter::stack(-1));
    a_.cmp(Emitter::heap_word(x86::rax, 0), kCount);
    a_.jne(plain);
    a_.lea(x86::rcx, x86::ptr[kFrame + (2 * sizeof(Ref))]);
    a_.cmp(kTop, x86::rcx);
    a_.jb(plain);
    a_.mov(x86::eax, Emitter::heap_word(kNode, 2));
    a_.test(x86::eax, x86::eax);
    a_.jz(plain);
    a_.sub(kTop, sizeof(Ref));
    a_.jmp(counted_);
    a_.L(plain);
    a_.mov(kNode.cvt32(), Emitter::heap_word(kNode, 1));
    a_.enter_node();
  }

  Emitter& a_;
  Label leave_;
  Label counted_;
};

}  // namespace

std::array<const void*, kFirstCompiledSlot> emit_runtime(Emitter& emitter) {
  emitter.begin();
  const auto entries = Runtime(emitter).emit();
  emitter.finish();
  return entries;
}

}  // namespace ski::native
