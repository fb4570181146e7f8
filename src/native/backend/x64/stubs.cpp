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

  std::array<const void*, kFirstRoutine> emit() {
    emit_transitions();
    emit_updated_old();
    std::array<const void*, kFirstRoutine> entries{};
    entries.fill(exit_with(Exit::Primitive));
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
    return entries;
  }

 private:
  void load_registers_address() { a_.mov(x86::rdi, Emitter::local(offsetof(Locals, registers))); }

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
    a_.sub(x86::rsp, sizeof(Locals));
    a_.mov(Emitter::local(offsetof(Locals, registers)), x86::rdi);
    a_.mov(x86::rax, saved(offsetof(Registers, roles)));
    a_.mov(Emitter::local(offsetof(Locals, roles)), x86::rax);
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
    load_registers_address();
    a_.add(x86::rsp, sizeof(Locals));
    for (const auto& [reg, offset] : changing) a_.mov(saved(offset), reg);
    a_.mov(saved(offsetof(Registers, slot)), x86::eax);
    a_.mov(x86::eax, x86::ecx);
    for (auto reg = kCalleeSaved.rbegin(); reg != kCalleeSaved.rend(); ++reg) a_.pop(*reg);
    a_.ret();

    a_.stubs.needs_room = exits_after_pushing(Exit::NeedsRoom);
    a_.stubs.needs_code = exits_after_pushing(Exit::NeedsCode);
  }

  /// Each falls into the next, from the one for the most arguments.
  decltype(Stubs::needs_room) exits_after_pushing(Exit exit) {
    decltype(Stubs::needs_room) addresses{};
    for (std::size_t count = kArguments.size(); count != 0; --count) {
      addresses[count] = a_.here();
      a_.mov(Emitter::stack(0), kArguments[count - 1]);
      a_.add(kTop, sizeof(Ref));
    }
    addresses[0] = exit_with(exit);
    return addresses;
  }

  void emit_updated_old() {
    Label marker;
    Label go_on;
    Label no_return;
    a_.stubs.remember_node = a_.here();
    a_.mov(x86::eax, kNode.cvt32());
    a_.stubs.updated_old = a_.here();
    a_.cmp(x86::eax, kReturn);
    a_.jne(no_return);
    a_.mov(x86::eax, Emitter::stack(-1));
    a_.mov(Emitter::stack(-1), kNode.cvt32());
    a_.mov(kNode.cvt32(), x86::eax);
    a_.enter_node();
    a_.L(no_return);
    load_registers_address();
    a_.cmp(x86::eax, kMarker);
    a_.je(marker);
    a_.mov(x86::rcx, saved(offsetof(Registers, remembered)));
    a_.mov(x86::ptr[x86::rcx], x86::eax);
    a_.add(x86::rcx, sizeof(Ref));
    a_.mov(saved(offsetof(Registers, remembered)), x86::rcx);
    a_.cmp(x86::rcx, saved(offsetof(Registers, remembered_end)));
    a_.jump_to(a_.stubs.needs_room[0], Emitter::Condition::Equal);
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
    Label hand_over;
    update_until_argument();
    a_.spend_fuel(1);
    load_registers_address();
    a_.cmp(x86::dword[x86::rdi + offsetof(Registers, speculations)], 0);
    a_.jne(hand_over);
    a_.mov(x86::rax, Emitter::heap_number(kNode, 1));
    a_.add(x86::rax, saved(offsetof(Registers, tally)));
    a_.jc(hand_over);
    a_.mov(saved(offsetof(Registers, tally)), x86::rax);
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
    a_.L(hand_over);
    a_.mov(x86::eax, kCount);
    exit_with(Exit::Primitive);
  }

  Emitter& a_;
  Label leave_;
};

}  // namespace

std::array<const void*, kFirstRoutine> emit_runtime(Emitter& emitter) {
  emitter.begin();
  const auto entries = Runtime(emitter).emit();
  emitter.finish();
  return entries;
}

}  // namespace ski::native
