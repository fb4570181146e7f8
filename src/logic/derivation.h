// Whether one term follows from another.
#pragma once

#include "core/terms.h"

namespace ski::logic {

/// By contracting one redex anywhere, or by only folding and unfolding definitions.
bool follows_in_one_step(Terms& terms, Term from, Term to);

/// By any number of contractions. That is undecidable, so this may throw Failure at a limit.
bool follows(Terms& terms, Term from, Term to);

}  // namespace ski::logic
