#pragma once

#include "native/passes/work.h"

namespace ski::native {

/// Turns each knot `W W` into a recursive λ, if no work is at home in its x. With work there, the λ
/// would share it between all the levels of the recursion, and could keep a whole stream alive
/// where the graph reducer keeps none. Returns whether it tied any.
bool tie_knots(Expressions& expressions, const Buffer<Node>& nodes, const SelfApplications& knots,
               const Work& work);

}  // namespace ski::native
