// The big-step derivation of a term's result.
//
// The rules come from the strategy's row in core/strategies.h. Those of call by need are
// J. Launchbury's, in which a judgement also has the heap before and after.
#pragma once

#include "core/terms.h"
#include "ski/steps.h"
#include "ski/trees.h"

namespace ski {

/// Without its text.
DerivationTree evaluation_tree(Terms& terms, Term term, const TraceOptions& options);

}  // namespace ski
