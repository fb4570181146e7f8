#pragma once

#include <string>

#include "syntax/statements.h"

namespace ski {

/// Arrows group to the right, and ~A is A -> False.
Term read_formula(Terms& terms, const Source& source, Tokens tokens);

/// Throws Failure if the text would pass the output limit.
std::string print_formula(Terms& terms, Term formula);

}  // namespace ski
