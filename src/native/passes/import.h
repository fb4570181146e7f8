#pragma once

#include <functional>

#include "native/ir/expressions.h"

namespace ski::native {

/// The expression for a closed Lambda or Rule; `closed` supplies those of its closed parts.
/// A node's home is its innermost free variable, which is the sharing that bracket abstraction
/// gives. A Rule's parameters count as one, since it fires in one step.
Node import_lambda(const Terms& terms, Expressions& expressions, Term root,
                   const std::function<Node(Term)>& closed);

}  // namespace ski::native
