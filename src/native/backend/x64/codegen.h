#pragma once

#include "native/backend/x64/emitter.h"
#include "native/ir/routine.h"

namespace ski::native {

/// Emits a routine, and stores its entry points in `entries`. Other routines reach it only through
/// those, so a better one can take its place.
void emit_routine(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                  Buffer<const void*>& entries);

}  // namespace ski::native
