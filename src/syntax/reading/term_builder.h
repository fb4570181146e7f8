// A tree whose names have been resolved, to a term.
#pragma once

#include "syntax/names/resolver.h"
#include "syntax/reading/origins.h"

namespace ski {

/// For a definition, this is a Named or a Rule. `origins` gets the place of each part.
Term build_term(Terms& terms, TokenisedText& text, const SyntaxTree& tree, Resolution& names,
                const Environment& environment, Origins& origins);

}  // namespace ski
