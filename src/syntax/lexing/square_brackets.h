// Square brackets mean five things. Those of an abstraction, `[x]M`, are for binder_spellings.h.

#pragma once

#include "syntax/lexing/token.h"

namespace ski {

/// Marks the brackets of `[L/y]` and `[y := L]`.
void find_substitutions(Terms& terms, std::span<Token> tokens);

/// Marks the remaining ones as lists, but for those glued to a term, as in `f[x]` and `[K]x`.
void find_lists(Terms& terms, std::span<Token> tokens);

}  // namespace ski
