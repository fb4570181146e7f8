#pragma once

#include "native/backend/x64/operands.h"
#include "native/ir/routine.h"

namespace ski::native {

/// Allocates, and puts the callee and the arguments in their places. The jump is left to do.
void emit_call(Emitter& emitter, const ClosureTable& table, const Routine& routine,
               const Call& call, Operands& operands);

}  // namespace ski::native
