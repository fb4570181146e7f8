// Whether a program is written for the I/O convention that it is compiled for.
#pragma once

#include "session/workspace.h"

namespace ski {

/// Whether it has the prelude's streams, or else soon fails under `chosen` but not under Lazy K.
bool needs_lazy_k(Workspace& workspace, Term program, Convention chosen);

}  // namespace ski
