// Judging a step of a derivation that has to follow a strategy.
//
// Some steps change only how a term is written: a name is unfolded, or call by need shows a redex
// as a `let`. A derivation may leave those out.
#pragma once

#include <optional>

#include "marking/step_check.h"
#include "ski/choices.h"

namespace ski {

/// What a strategy does with a term.
struct Outlook {
  /// Its first step that changes more than how the term is written.
  std::optional<Verification::Alternative> next;
  /// Set if a derivation may end here.
  std::optional<Stop> stop;
};
Outlook outlook_of(Terms& terms, Term term, Strategy strategy);

/// Throws Failure at a limit.
StepVerdict check_step_by(Terms& terms, Term from, Term to, const Claim& claim, Strategy strategy);

}  // namespace ski
