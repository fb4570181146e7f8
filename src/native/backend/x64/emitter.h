// The conventions of generated code, and the sequences that all of it shares.
#pragma once

#include <xbyak/xbyak.h>

#include <cstdint>

#include "native/backend/backend.h"
#include "native/backend/x64/code_space.h"

namespace ski::native {

namespace x86 = Xbyak::util;
using Xbyak::Label;

/// Registers that keep their meaning from routine to routine. At a jump through the table of
/// entry points, eax is the slot. The address of the Registers is at [rsp].
inline constexpr Xbyak::Reg64 kWords = x86::r15;
inline constexpr Xbyak::Reg64 kEntries = x86::r14;
inline constexpr Xbyak::Reg64 kGlobals = x86::r13;
inline constexpr Xbyak::Reg64 kNext = x86::r12;
inline constexpr Xbyak::Reg64 kFrame = x86::r11;
inline constexpr Xbyak::Reg64 kFuel = x86::r10;
inline constexpr Xbyak::Reg64 kTop = x86::rbp;
inline constexpr Xbyak::Reg64 kNode = x86::rbx;

/// Addresses in the runtime's code.
struct Stubs {
  Exit (*run)(Registers*, const void* const* entries);
  const std::uint8_t* needs_room;
  const std::uint8_t* needs_code;
  /// For the end of an update whose thunk, in eax, is old.
  const std::uint8_t* updated_old;
};

/// Assembles one batch of code at a time, for the end of a CodeSpace. The batch is assembled
/// elsewhere, so a jump to an address must be a `jump_to`, never Xbyak's own.
class Emitter : public Xbyak::CodeGenerator {
 public:
  /// The second bytes of their conditional jumps.
  enum class Condition : std::uint8_t { Equal = 0x84, Negative = 0x88 };

  explicit Emitter(CodeSpace& space);

  void begin() { reset(); }
  /// Makes the batch executable.
  void finish();
  [[nodiscard]] const std::uint8_t* here() const { return space_.next() + getSize(); }

  static Xbyak::Address heap_word(const Xbyak::Reg64& object, std::uint32_t index) {
    return x86::dword[kWords + (object * 4) + (std::size_t{4} * index)];
  }
  /// Index -1 is the first argument.
  static Xbyak::Address stack(std::int32_t index) {
    return x86::dword[kTop + static_cast<std::size_t>(std::ptrdiff_t{4} * index)];
  }

  void jump_to(const void* address);
  void jump_to(const void* address, Condition condition);
  void spend_fuel(std::uint32_t words);
  void jump_to_slot_in_eax() { jmp(qword[kEntries + (rax * 8)]); }
  void enter_node();
  /// Pushes a frame for the thunk in `kNode`.
  void push_update_frame();
  /// For a value in `kNode` that has found a frame on top of the stack: pops the frame, overwrites
  /// its thunk, and goes to `again`. The value is copied if `slot` is given.
  void update_thunk(const Label& again, Slot slot = kIndirection, std::uint32_t captures = 0);

  Stubs stubs{};

 private:
  /// The last four bytes of a jump.
  void distance_to(const void* address);

  CodeSpace& space_;
};

}  // namespace ski::native
