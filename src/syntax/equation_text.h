#pragma once

#include <vector>

#include "ski/options.h"
#include "syntax/document.h"
#include "syntax/environment.h"
#include "syntax/source.h"

namespace ski {

/// The name to solve for: `F` if the text has that word, and otherwise the first word of an
/// equation. kNoName if there is no equation.
Symbol unknown_of(Terms& terms, const Source& source);

/// Two statements for each equation, in which `unknown` is a free variable whatever else has that
/// name. A term alone stands for `unknown = term`.
Document read_equations(Terms& terms, const Source& source, const Environment& environment,
                        Symbol unknown, Names names);

}  // namespace ski
