#pragma once

#include <cstdint>
#include <vector>

#include "core/terms.h"

namespace ski {

/// A combinator's right-hand side as a list of applications to make, for a reducer that has nodes
/// of its own. Operands index the slots, which hold in order: the arguments (the last first), the
/// combinator itself, the constants, and the result of each application so far.
struct RuleTemplate {
  struct Application {
    std::uint32_t function;
    std::uint32_t argument;
  };

  std::uint32_t arity = 0;
  /// The largest closed parts.
  std::vector<Term> constants;
  /// If there are any, the last is the result.
  std::vector<Application> applications;
  std::uint32_t result = 0;

  [[nodiscard]] std::size_t slots() const {
    return arity + 1 + constants.size() + applications.size();
  }
};

/// Of a Combinator, or a Rule whose right-hand side has no λ.
RuleTemplate rule_template(Terms& terms, Term head);

}  // namespace ski
