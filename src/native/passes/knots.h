#pragma once

#include "native/ir/expressions.h"

namespace ski::native {

/// Does two things that each depend on the other, and returns whether it tied a knot.
///
/// A known function with too few arguments holds no work if nothing is at home in the parameters
/// it has. Such an application moves in with its use, so that the whole call is direct.
///
/// `W W`, where W is `λx.λy.…` and x is only ever applied to itself, becomes a recursive λ if no
/// work is at home in x. With work there, the knot would share it between all the levels of the
/// recursion, and could keep a whole stream alive where the graph reducer keeps none.
///
/// `nodes` lists the program with each node after a parent, and its counts of uses are exact.
bool tie_knots(Expressions& expressions, const Buffer<Node>& nodes);

}  // namespace ski::native
