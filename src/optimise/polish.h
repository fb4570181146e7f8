#pragma once

#include "search/smallest.h"

namespace ski::optimise {

/// Replaces the small closed parts of a combinator term by smaller ones that share as much work.
Term polish(Terms& terms, Term term, search::SmallestTerms& table);

}  // namespace ski::optimise
