// The tokens at the ends of lines that are no part of any term.
#pragma once

#include <vector>

#include "syntax/lexing/lexer.h"

namespace ski {

/// Takes out line numbers and labels, the full stop after a formula, the dots that stand for steps,
/// and declarations such as `x/;`. A label leaves a `;`. Returns the declared variables.
std::vector<Symbol> trim_margins(Terms& terms, std::string_view text, Lexed& lexed,
                                 Expected expected, Binders binders, Diagnostics& diagnostics);

}  // namespace ski
