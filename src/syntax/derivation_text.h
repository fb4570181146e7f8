#pragma once

#include "ski/options.h"
#include "syntax/document.h"
#include "syntax/environment.h"
#include "syntax/source.h"

namespace ski {

/// Terms, one a line or joined by `=` or an arrow. Lines may be numbered.
Document read_derivation(Terms& terms, const Source& source, const Environment& environment,
                         Names names);

}  // namespace ski
