// A program under another convention for its input and output.
#pragma once

#include "load/loader.h"

namespace ski {

/// It does the same under `wanted`, which is not Bits, and has no embedded input. Only Lazy K has
/// an exit status.
Program adapted(Loader& loader, const Program& program, Convention wanted);

}  // namespace ski
