// Each strategy, as a row of P. Sestoft's table in "Demonstrating Lambda Calculus Reduction".
//
// In `M N`, a strategy first reduces M by its `for_function`. If that makes `M N` a redex, it
// contracts it and goes on. So a combinator that lacks one more argument counts as a λ.
#pragma once

#include <string_view>

#include "core/terms.h"
#include "ski/choices.h"

namespace ski {

struct StrategyRow {
  std::string_view description;
  /// It reduces under λ.
  bool is_strong;
  Strategy for_function;
  /// It reduces N before it contracts.
  bool is_strict;
  /// If `M N` is no redex, it reduces N.
  bool reduces_arguments;
  bool steps_lambdas;
};

const StrategyRow& row_of(Strategy strategy);

/// Whether the strategy replaces this abbreviation by its body when it has no argument.
bool unfolds_alone(const Terms& terms, Strategy strategy, Term name);

/// For a term on which the strategy has no more to do.
Stop stop_at(const Terms& terms, Strategy strategy, Term term);

}  // namespace ski
