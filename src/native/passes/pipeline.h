#pragma once

#include "native/passes/recover.h"
#include "ski/options.h"

namespace ski::native {

/// Takes a closed term through the passes over expressions, as far as `last`. After all of them,
/// the counts of uses are exact and the closed nodes are frozen. Checking builds verify after each.
Node simplified_expression(Recovery& recovery, Expressions& expressions, Term term,
                           std::uint64_t max_work, Pass last = Pass::Layout);

}  // namespace ski::native
