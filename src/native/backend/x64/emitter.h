// The conventions of generated code, and the sequences that all of it shares.
#pragma once

#include <xbyak/xbyak.h>

#include <array>
#include <cstdint>

#include "native/backend/backend.h"
#include "native/backend/x64/code_space.h"

namespace ski::native {

namespace x86 = Xbyak::util;
using Xbyak::Label;

/// Registers that keep their meaning from routine to routine. At a jump through the table of
/// entry points, eax is the slot.
inline constexpr Xbyak::Reg64 kWords = x86::r15;
inline constexpr Xbyak::Reg64 kEntries = x86::r14;
inline constexpr Xbyak::Reg64 kGlobals = x86::r13;
inline constexpr Xbyak::Reg64 kNext = x86::r12;
inline constexpr Xbyak::Reg64 kFrame = x86::r11;
inline constexpr Xbyak::Reg64 kFuel = x86::r10;
inline constexpr Xbyak::Reg64 kTop = x86::rbp;
inline constexpr Xbyak::Reg64 kNode = x86::rbx;

/// Where a routine has its first arguments. A function that has no more parameters than these gets
/// them here from a known call, and otherwise pops them.
inline constexpr std::array kArguments = {x86::esi, x86::edi, x86::r8d, x86::r9d};

/// What rsp points to.
struct Locals {
  Registers* registers;
  const Role* roles;
  std::array<std::uint64_t, Scalar::kPlaces> scalars;
  /// By their number. The first few are in kArguments instead.
  std::array<Ref, kMaxParameters> arguments;
};

/// How many arguments are in registers on the way to an entry point.
inline std::uint32_t arguments_in_registers(const ClosureTable& table, Slot entry) {
  const std::uint32_t arity = table.arity(entry);
  return arity <= kArguments.size() && entry == table.first_slot(entry) + arity ? arity : 0;
}

/// Addresses in the runtime's code.
struct Stubs {
  Exit (*run)(Registers*, const void* const* entries);
  /// By the number of arguments that have to be pushed first.
  std::array<const std::uint8_t*, kArguments.size() + 1> needs_room;
  std::array<const std::uint8_t*, kArguments.size() + 1> needs_code;
  /// For the end of an update whose thunk, in eax, is old.
  const std::uint8_t* updated_old;
  /// The same for a thunk in `kNode`.
  const std::uint8_t* remember_node;
};

/// Assembles one batch of code at a time, for the end of a CodeSpace. The batch is assembled
/// elsewhere, so a jump to an address must be a `jump_to`, never Xbyak's own.
class Emitter : public Xbyak::CodeGenerator {
 public:
  /// The second bytes of their conditional jumps.
  enum class Condition : std::uint8_t { NotBelow = 0x83, Equal = 0x84, Negative = 0x88 };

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

  static Xbyak::Address local(std::size_t offset) { return x86::ptr[x86::rsp + offset]; }

  static Xbyak::Address heap_number(const Xbyak::Reg64& object, std::uint32_t index) {
    return x86::qword[kWords + (object * 4) + (std::size_t{4} * index)];
  }

  void jump_to(const void* address);
  void jump_to(const void* address, Condition condition);
  void spend_fuel(std::uint32_t words, std::uint32_t arguments_in_registers = 0);
  void jump_to_slot_in_eax() { jmp(qword[kEntries + (rax * 8)]); }
  void enter_node();
  /// Gives the object at that index from `base` the number in rax, which is lost.
  void store_number(const Xbyak::Reg64& base, std::uint32_t index);
  /// Makes a frame of the word that is just above the stack.
  void close_frame();
  /// Pushes a frame for the thunk in `kNode`.
  void push_update_frame();
  /// For a value in `kNode` that has found a frame on top of the stack: pops the frame, overwrites
  /// its thunk, and goes to `again`. If `slot` is given, so many words of the value are copied.
  void update_thunk(const Label& again, Slot slot = kIndirection, std::uint32_t words = 0);

  Stubs stubs{};

 private:
  /// The last four bytes of a jump.
  void distance_to(const void* address);

  CodeSpace& space_;
};

}  // namespace ski::native
