// The code of a speculation: it evaluates a formula's operands, and overwrites it with its number.
#pragma once

#include "native/ir/routine.h"

namespace ski::native {

/// For kForce or kForceAgain, whose last argument is the formula.
Routine force_routine(ClosureTable& table, Slot slot);

}  // namespace ski::native
