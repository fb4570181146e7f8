// A text in a program is a list with a cell for each character. Compiled, each cell would have
// nodes, a closure and code of its own, which is hundreds of bytes. So a long list stays a term,
// and the machine builds its cells as they are needed.

#pragma once

#include <optional>

#include "core/terms.h"

namespace ski::native {

struct Cell {
  /// The cell is `constructor head tail`. For kNoTerm, it is `λf.f head tail`, up to η.
  Term constructor;
  Term head;
  Term tail;
};

/// For a closed term. The parts are closed too.
std::optional<Cell> as_cell(const Terms& terms, Term term);

bool is_long_list(const Terms& terms, Term term);

}  // namespace ski::native
