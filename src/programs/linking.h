// One term without names for a whole program. With each use of a definition written out, it could
// be exponentially larger than the program's text.
#pragma once

#include "core/terms.h"

namespace ski {

/// A λ-term with a `let` for each definition that is used more than once.
Term linked_lambda_term(Terms& terms, Term program);

/// A term of S, K and I. Abstracting a row of `let`s would take cubic room, so those definitions
/// are the leaves of one tree instead, in which each finds the others. It is the plain translation
/// if that is smaller.
Term linked_combinators(Terms& terms, Term program);

}  // namespace ski
