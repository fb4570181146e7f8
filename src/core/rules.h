// What combinators and names mean.
#pragma once

#include <span>
#include <string>

#include "core/terms.h"

namespace ski {

/// What a Combinator or Rule becomes, given all its arguments, the last one first.
Term fire(Terms& terms, Term head, std::span<const Term> arguments);

/// Contracts a term for which `is_redex` holds.
Term contract(Terms& terms, Term redex);

/// "S", "β" or "unfold not": the rule that contracts a redex.
std::string rule_name(const Terms& terms, Term redex);

/// A Rule's right-hand side. Index 0 is the last parameter, and index `arity` the rule itself.
Term right_side(const Terms& terms, Term rule);
/// The same Rule, with the same names for its parameters, and another right-hand side.
Term with_right_side(Terms& terms, Term rule, Term side);

/// A Combinator's right-hand side. Index 0 is the last parameter.
Term open_right_side(Terms& terms, Term combinator);

/// The λ-term that a Combinator or Rule stands for.
Term as_lambda(Terms& terms, Term head);

/// Replaces abbreviations by their bodies.
Term expand_abbreviations(Terms& terms, Term term);
/// Replaces abbreviations by their bodies, and declared combinators by λ-terms.
Term expand_definitions(Terms& terms, Term term);
/// Leaves only λs, applications and variables.
Term expand_to_lambda(Terms& terms, Term term);

}  // namespace ski
