// Making a program smaller. docs/optimising.md has the method and what is promised.

#pragma once

#include "core/terms.h"
#include "ski/options.h"

namespace ski::optimise {

/// What is to be small.
struct Goal {
  /// The bits of a λ-term in binary λ-calculus. Otherwise, the leaves of a term over `basis`.
  bool is_lambda;
  Basis basis;
};

/// A term without names that is βη-equal to `term`, up to the choice of fixed-point combinators.
Term smallest_found(Terms& terms, Term term, Goal goal);

}  // namespace ski::optimise
