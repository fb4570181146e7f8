#pragma once

#include <array>

#include "native/backend/x64/emitter.h"

namespace ski::native {

/// Emits the way in and out of generated code, setting `emitter.stubs`, and the code of the
/// built-in objects. Returns their entry points.
std::array<const void*, kFirstRoutine> emit_runtime(Emitter& emitter);

}  // namespace ski::native
