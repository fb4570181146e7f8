// The one reader of statements, in every textual notation.
#pragma once

#include "syntax/document.h"
#include "syntax/environment.h"
#include "syntax/statements.h"

namespace ski {

/// Throws one Failure with all the errors in the text.
Document read_statements(Terms& terms, const Source& source, const Environment& environment,
                         Names names = Names::Auto);

/// Reads terms that are about the same things: in `K foo bar = foo`, the last word is not letters.
Document read_related_terms(Terms& terms, const Source& source, std::vector<Tokens> pieces,
                            const Environment& environment, Names names);

}  // namespace ski
