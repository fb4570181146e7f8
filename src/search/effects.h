// Curry's four effects of a combinator on its arguments. A term has one only if a part of it does.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/terms.h"

namespace ski::search {

/// `F x y … = body`, where the body is made of the distinct variables x y … alone.
struct ProperRule {
  std::vector<Term> parameters;
  Term body;
};

/// Reads `head parameters… = right`, with any λs at the top of `right` as more parameters. The body
/// is kNoTerm if that is not a proper rule.
ProperRule proper_rule(Terms& terms, std::vector<Term> parameters, Term right);

/// What the rule does that no term of the basis can, such as "drop" or "duplicate or reorder".
/// Empty if that is not known. No variable of the basis is a parameter.
std::string effects_lacking(Terms& terms, std::span<const Term> basis, const ProperRule& rule);

}  // namespace ski::search
