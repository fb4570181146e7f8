// A derivation tree as text, or as LaTeX for the package bussproofs.
#pragma once

#include "core/budget.h"
#include "ski/trees.h"

namespace ski {

/// Fills in its text.
DerivationTree with_text(Budget& budget, DerivationTree tree, const TreeOptions& options);

}  // namespace ski
