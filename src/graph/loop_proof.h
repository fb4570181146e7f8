#pragma once

#include "core/budget.h"
#include "graph/evaluator.h"

namespace ski::graph {

enum class Loop : std::uint8_t {
  NoneFound,
  Repeats,
  Grows,  ///< Each time round, the redex has more arguments after it.
};

/// Steps a paused evaluation for a while, at a cost in proportion to the steps so far, looking for
/// a head redex that leads to itself at the head again, ignoring applications of I. Then the head
/// reduction is endless, and there is no normal form.
Loop find_loop(Evaluator& evaluator, Budget& budget);

}  // namespace ski::graph
