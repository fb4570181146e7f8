#pragma once

#include "optimise/measure.h"

namespace ski::optimise {

struct Schedule {
  std::uint64_t seed;
  /// In nodes made or visited, so that the result does not depend on the clock.
  std::uint64_t work;
  /// Out of 256, the chance of accepting each further unit of growth at the start. It falls to 0.
  std::uint32_t heat;
};

/// Simulated annealing over the rewrites, in an arena of its own. The result is the smallest term
/// that it has seen.
Term anneal(Terms& terms, Term term, Goal goal, Schedule schedule);

}  // namespace ski::optimise
