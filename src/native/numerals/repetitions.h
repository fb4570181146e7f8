#pragma once

#include "native/runtime/heap.h"

namespace ski::native {

/// Machine::cancel_common, for the heap's roots.
bool cancel_common(Budget& budget, Heap& heap, Natural& levels);

}  // namespace ski::native
