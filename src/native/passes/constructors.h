#pragma once

#include "native/ir/expressions.h"

namespace ski::native {

/// Gives constant data one piece of code for each shape. A closed `λa b.b X Y` would otherwise have
/// code of its own, and a list of them would defeat the processor's branch prediction.
/// Returns whether it changed anything.
bool share_constructors(Expressions& expressions, const Buffer<Node>& nodes);

}  // namespace ski::native
