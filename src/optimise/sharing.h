// The steps that are too large for the search to stumble on.

#pragma once

#include "optimise/rewrites.h"

namespace ski::optimise {

/// Writes out the lets at the top of a closed term. Equal parts stay one node.
Term without_top_lets(Terms& terms, Term term);

/// Drops unused lets, inlines those that are used once, and contracts η-redexes.
Term simplified(Rewrites& rewrites, Terms& terms, Term term);

/// Binds each closed part that occurs more than once, largest first, where that pays.
Term with_parts_shared(Rewrites& rewrites, Measure& measure, Term term);

}  // namespace ski::optimise
