// The conventions of generated code, and the sequences that all of it shares.
#pragma once

#include <asmjit/x86.h>

#include <cstdint>

#include "native/code_space.h"
#include "native/heap.h"

namespace ski::native {

namespace x86 = asmjit::x86;

/// Registers that keep their meaning from routine to routine. At a jump through the table of
/// entry points, eax is the slot. The address of the Registers is at [rsp].
inline constexpr x86::Gpq kWords = x86::r15;
inline constexpr x86::Gpq kEntries = x86::r14;
inline constexpr x86::Gpq kGlobals = x86::r13;
inline constexpr x86::Gpq kNext = x86::r12;
inline constexpr x86::Gpq kFrame = x86::r11;
inline constexpr x86::Gpq kFuel = x86::r10;
inline constexpr x86::Gpq kTop = x86::rbp;
inline constexpr x86::Gpq kNode = x86::rbx;

/// Why generated code returned. After any but the last three, it goes on by entering `node`.
enum class Exit : std::uint32_t {
  NeedsRoom,
  NeedsCode,
  NeedsInput,
  Value,       ///< `node` is the value, and the stack is empty.
  NotNumeral,  ///< The counter got more than one argument.
  BlackHole,
};

/// Addresses in the runtime's code.
struct Stubs {
  Exit (*run)(Registers*);
  const std::uint8_t* needs_room;
  const std::uint8_t* needs_code;
  /// For the end of an update whose thunk, in eax, is old.
  const std::uint8_t* updated_old;
};

/// Assembles one batch of code at a time, for the end of a CodeSpace.
class Emitter : public x86::Assembler {
 public:
  explicit Emitter(CodeSpace& space) : space_(space) {}

  void begin();
  /// Makes the batch executable.
  void finish();
  [[nodiscard]] const std::uint8_t* here() const { return space_.next() + offset(); }

  static x86::Mem word(const x86::Gp& object, std::uint32_t index) {
    return x86::dword_ptr(kWords, object.r64(), 2, static_cast<std::int32_t>(4 * index));
  }
  /// Index -1 is the first argument.
  static x86::Mem stack(std::int32_t index) { return x86::dword_ptr(kTop, 4 * index); }

  void spend_fuel(std::uint32_t words);
  void jump_to_slot_in_eax() { jmp(x86::qword_ptr(kEntries, x86::rax, 3)); }
  void enter_node();
  /// Pushes a frame for the thunk in `kNode`.
  void push_update_frame();
  /// For a value in `kNode` that has found a frame on top of the stack: pops the frame, overwrites
  /// its thunk, and goes to `again`. The value is copied if `slot` is given.
  void update_thunk(const asmjit::Label& again, Slot slot = kIndirection,
                    std::uint32_t captures = 0);

  Stubs stubs{};

 private:
  CodeSpace& space_;
  asmjit::CodeHolder holder_;
  struct Thrower final : asmjit::ErrorHandler {
    void handleError(asmjit::Error error, const char* message,
                     asmjit::BaseEmitter* origin) override;
  } thrower_;
};

}  // namespace ski::native
