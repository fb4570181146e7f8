#pragma once

#include <vector>

#include "core/terms.h"

namespace ski {

struct Renaming {
  Symbol from;
  Symbol to;
};

/// Gives every λ a name under which the term reads back as itself. A binder keeps its name unless
/// that would capture a variable or be taken for several letters. Takes time in proportion to the
/// term as a tree.
Term name_binders(Terms& terms, Term term, std::vector<Renaming>* renamings = nullptr);

/// Whether the term, printed with blanks, has two words in a row, and so is not compact.
bool has_adjacent_words(const Terms& terms, const Buffer<Term>& nodes);

}  // namespace ski
