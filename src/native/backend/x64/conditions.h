#pragma once

#include <deque>

#include "native/backend/x64/operands.h"
#include "native/ir/routine.h"

namespace ski::native {

/// The part of each Unbox that tests for 0. It goes after the routine's blocks, so that any other
/// number takes no jump.
class RareWays {
 public:
  struct Zero {
    Xbyak::Reg64 object;
    const Label* otherwise;
    Label start = {};
    Label done = {};
  };

  Zero& add(const Xbyak::Reg64& object, const Label& otherwise) {
    return zeros_.emplace_back(object, &otherwise);
  }
  void emit(Emitter& emitter);

 private:
  std::deque<Zero> zeros_;
};

/// Falls through if the condition holds. Uses rax, rcx and rdx.
void emit_condition(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                    const Condition& condition, Operands& operands, const Label& otherwise,
                    RareWays& rare);

}  // namespace ski::native
