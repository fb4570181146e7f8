// The code that writes a program's output, so that no item costs a return to the machine.
//
// Each of these takes the output list, and emits items for as long as they are plainly what the
// convention asks for. It evaluates their parts in order, and gives the rest of the list.
#pragma once

#include "native/ir/routine.h"

namespace ski::native {

constexpr bool is_output(Slot slot) { return slot >= kWriteCharacters && slot <= kWriteByte; }

Routine output_routine(ClosureTable& table, Slot slot);

}  // namespace ski::native
