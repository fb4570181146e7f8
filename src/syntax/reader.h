// The one reader of statements, in every textual notation.
#pragma once

#include "syntax/document.h"
#include "syntax/environment.h"
#include "syntax/source.h"

namespace ski {

/// Throws one Failure with all the errors in the text.
Document read_statements(Terms& terms, const Source& source, const Environment& environment,
                         Names names = Names::Auto);

}  // namespace ski
