#pragma once

#include "native/layout/globals.h"

namespace ski::native {

/// Gives a compiled function its role in the table, if its form shows one.
void assign_role(const Expressions& expressions, const Closures& closures, Globals& globals,
                 ClosureTable& table, Slot slot);

}  // namespace ski::native
