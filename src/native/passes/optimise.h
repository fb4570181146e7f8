#pragma once

#include "native/ir/expressions.h"

namespace ski::native {

/// Simplifies everything under `root` that is not yet frozen, and returns what replaces `root`.
/// Afterwards the counts of uses are exact, and the closed nodes that remain are frozen.
Node optimise(Expressions& expressions, Node root);

}  // namespace ski::native
