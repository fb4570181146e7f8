#pragma once

#include <string>

#include "ski/options.h"
#include "syntax/guessing/guesses.h"
#include "syntax/reading/statements.h"

namespace ski {

/// Arrows group to the right, and ~A is A -> False.
Term read_formula(Terms& terms, const Source& source, Tokens tokens);

/// Notes the atoms of a formula that were probably meant as something else, and returns whether
/// there are any.
bool check_atoms(const Terms& terms, Tokens tokens, Remarks& remarks);

/// Any notation but LaTeX gives plain text. Throws Failure if the text would pass the output limit.
std::string print_formula(Terms& terms, Term formula, Notation notation = Notation::Spaced);

}  // namespace ski
