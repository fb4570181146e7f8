#pragma once

#include <optional>

#include "native/backend/x64/emitter.h"
#include "native/ir/routine.h"

namespace ski::native {

/// Where a routine's values are at some point in its code, apart from those that it allocates.
class Operands {
 public:
  /// For the start of the routine. The registers of the arguments that it lacks are spare.
  Operands(Emitter& emitter, const Routine& routine);

  void add_spare(const Xbyak::Reg32& reg) { spares_.insert(spares_.begin(), {reg}); }
  /// Forgets what the spare registers hold, unless it is the same on another way to this point.
  void join(const Operands& other);
  void forget(const Xbyak::Reg32& reg);

  /// The register that holds it already.
  [[nodiscard]] std::optional<Xbyak::Reg32> register_of(Operand operand) const;
  /// The register by way of which it is reached, of those that a call may overwrite.
  [[nodiscard]] std::optional<Xbyak::Reg32> root_of(Operand operand) const;
  void load(const Xbyak::Reg32& reg, Operand operand);
  /// The register that holds it, or else eax.
  Xbyak::Reg32 in_register(Operand operand);
  /// The same for one that will be used again. It takes the spare that was used longest ago.
  Xbyak::Reg32 in_spare(Operand operand);
  void load(const Xbyak::Reg64& reg, Scalar scalar);

  static Xbyak::Address place(std::uint64_t index) {
    return x86::qword[x86::rsp + offsetof(Locals, scalars) + (sizeof(std::uint64_t) * index)];
  }

  static Xbyak::Address later_argument(std::uint32_t index) {
    return Emitter::local(offsetof(Locals, arguments) + (sizeof(Ref) * index));
  }

 private:
  struct Spare {
    Xbyak::Reg32 reg;
    std::optional<Operand> held = {};
  };

  Emitter* emitter_;
  const Routine* routine_;
  /// The one that was used longest ago is first.
  std::vector<Spare> spares_;
};

}  // namespace ski::native
