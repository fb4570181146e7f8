#pragma once

#include "optimise/measure.h"

namespace ski::optimise {

/// Replaces each closed part that is a numeral, or a list of numerals, by the smallest form known,
/// and each fixed-point combinator by `y`. The result is in the goal's vocabulary.
Term with_small_constants(Measure& measure, Term term, Term y);

}  // namespace ski::optimise
