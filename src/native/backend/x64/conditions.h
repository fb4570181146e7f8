#pragma once

#include "native/backend/x64/emitter.h"
#include "native/ir/routine.h"

namespace ski::native {

/// Falls through if the condition holds. Uses rax, rcx and rdx.
void emit_condition(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                    const Condition& condition, const Label& otherwise);

}  // namespace ski::native
