#pragma once

#include "native/ir/expressions.h"

namespace ski::native {

/// Makes the counts of uses exact for what is not frozen under `root`, and lists those nodes, each
/// after a parent. An unused variable is listed too.
void count_uses(Expressions& expressions, Node root, Buffer<Node>& nodes);

/// A λ is no work, so one that is only the body of another moves in, as a further parameter.
void join_parameters(Expressions& expressions, const Buffer<Node>& nodes);

}  // namespace ski::native
