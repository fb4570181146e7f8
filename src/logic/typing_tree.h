// The derivation of a principal simple type, by the rules T-Var, T-Abs and T-App.
#pragma once

#include "core/terms.h"
#include "ski/trees.h"

namespace ski::logic {

/// Without its text. If a definition in the term has no type, it is the tree of that definition.
DerivationTree typing_tree(Terms& terms, Term term, Notation notation);

}  // namespace ski::logic
