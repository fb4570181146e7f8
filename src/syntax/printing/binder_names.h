#pragma once

#include <vector>

#include "core/terms.h"
#include "ski/options.h"

namespace ski {

struct Renaming {
  Symbol from;
  Symbol to;
};

/// Gives every λ a name under which the term reads back as itself. A binder keeps its name unless
/// that would capture a variable or be taken for several letters. Takes time in proportion to the
/// term as a tree.
Term name_binders(Terms& terms, Term term, Notation notation = Notation::Spaced,
                  std::vector<Renaming>* renamings = nullptr);
/// The same, for a term that will not be read back: only a binder that would capture is renamed.
Term name_capturing_binders(Terms& terms, Term term);

}  // namespace ski
