#pragma once

#include "native/passes/work.h"

namespace ski::native {

/// Moves each partial application that is no work in with its use, so that the whole call is
/// direct. In `λx.λy.add x y`, nothing is gained by sharing `add x`.
void sink_partials(Expressions& expressions, const Work& work);

}  // namespace ski::native
