// Equations, for finding terms and for comparing them.
#pragma once

#include <array>

#include "syntax/reading/reader.h"

namespace ski {

/// Throws Failure unless the statement, which has an `=`, is one equation.
std::array<Tokens, 2> sides_of(const Terms& terms, const Source& source, Tokens equation);

/// The name to solve for: `F` if an equation has that word, and otherwise the first word or, in
/// `Kxy = x`, its first letter. kNoName if there is no equation.
Symbol unknown_of(Terms& terms, const Source& source, Names names);

/// Two statements for each equation, in which the unknowns are free variables whatever else has
/// their names. A term alone is equated with the first.
Document read_equations(Terms& terms, const Source& source, const Environment& environment,
                        std::span<const Symbol> unknowns, ReadingRules options);

}  // namespace ski
