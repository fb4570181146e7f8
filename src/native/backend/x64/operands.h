#pragma once

#include <optional>

#include "native/backend/x64/emitter.h"
#include "native/ir/routine.h"

namespace ski::native {

/// Where a routine's values are while it runs, apart from those that it allocates.
class Operands {
 public:
  Operands(Emitter& emitter, const Routine& routine) : a_(emitter), routine_(routine) {}

  /// The register that holds it already.
  [[nodiscard]] static std::optional<Xbyak::Reg32> register_of(Operand operand);
  /// The register by way of which it is reached, of those that a call may overwrite.
  [[nodiscard]] std::optional<Xbyak::Reg32> root_of(Operand operand) const;
  void load(const Xbyak::Reg32& reg, Operand operand);
  /// Its own register, or else eax.
  Xbyak::Reg32 in_register(Operand operand);
  void load(const Xbyak::Reg64& reg, Scalar scalar);

  static Xbyak::Address place(std::uint64_t index) {
    return x86::qword[x86::rsp + offsetof(Locals, scalars) + (sizeof(std::uint64_t) * index)];
  }

  static Xbyak::Address later_argument(std::uint32_t index) {
    return Emitter::local(offsetof(Locals, arguments) + (sizeof(Ref) * index));
  }

 private:
  Emitter& a_;
  const Routine& routine_;
};

}  // namespace ski::native
