// The types of definitions, in the system of Hindley and Milner.
//
// A definition with a signature has that type. Any other is inferred when it is first needed,
// together with those that it is mutually recursive with. If that fails, it fits anything.
#pragma once

#include <functional>

#include "ski/trees.h"
#include "syntax/reading/origins.h"

namespace ski::types {

/// Where a definition was written, for a term that does not say. The text may be null.
using FindOrigin = std::function<Origin(Term definition)>;

/// Throws one Failure with an error for each definition that does not have its signature's type.
void check_signatures(Terms& terms, const Origins& text, const FindOrigin& find_origin);

/// Of the statement at `origin` or, if that has no text, of `term`.
InferredType infer(Terms& terms, Origin origin, Term term, const FindOrigin& find_origin);
/// How that type is derived, or how far that gets. For a lone name, it is that of its definition.
DerivationTree typing_tree(Terms& terms, Origin origin, Term term, const FindOrigin& find_origin,
                           Notation notation);

}  // namespace ski::types
