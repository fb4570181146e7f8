#pragma once

#include "core/budget.h"
#include "graph/evaluator.h"

namespace ski::graph {

/// Steps a paused evaluation for a while, at a cost in proportion to the steps so far. True if a
/// head redex leads to itself at the head again, ignoring applications of I: then the head
/// reduction is endless, and there is no normal form.
bool proves_loop(Evaluator& evaluator, Budget& budget);

}  // namespace ski::graph
