#pragma once

#include "ski/result.h"
#include "solve/method.h"

namespace ski::solve {

struct Outcome {
  std::optional<Evidence> evidence;
  /// Without evidence: the limit that was reached. There is none if every method gave up.
  std::optional<Error> limit = {};
};

/// Gives the methods turns until one settles the problem.
Outcome settle(const Rules& rules);

}  // namespace ski::solve
