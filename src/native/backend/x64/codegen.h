#pragma once

#include "native/backend/x64/emitter.h"
#include "native/ir/routine.h"

namespace ski::native {

/// Emits a routine, and stores its entry points in `entries`, where a slot that has no code yet
/// holds `stubs.needs_code`.
void emit_routine(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                  Buffer<const void*>& entries);

}  // namespace ski::native
