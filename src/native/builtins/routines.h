#pragma once

#include "native/ir/routine.h"

namespace ski::native {

/// For a built-in from kFirstRoutine on that is no constructor. Arithmetic is done here on numbers
/// that are evaluated and fit 64 bits; the rest is handed to runtime/numerals.h.
Routine builtin_routine(ClosureTable& table, Slot slot, std::uint32_t arguments);

}  // namespace ski::native
