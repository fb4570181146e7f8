// The rows of a term that was not read from a text, or of which no rows were kept.
#pragma once

#include <optional>

#include "syntax/reading/expressions.h"

namespace ski::types {

/// The last row is the term. `(λx.M) N` is a `let`. Nothing if it is too large as a tree.
std::optional<Expressions> expressions_of(Terms& terms, Term term);

/// The Y that a recursive `let` is made with. It is a leaf among the rows.
Term fixed_point_operator(Terms& terms);

}  // namespace ski::types
