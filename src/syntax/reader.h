// The one reader of statements, in every textual notation.
#pragma once

#include "syntax/document.h"
#include "syntax/environment.h"
#include "syntax/source.h"

namespace ski {

struct TextOptions {
  Names names = Names::Auto;
  /// In a file, a `let … in` is enough to make unknown long names errors.
  bool is_file = false;
};

/// Throws one Failure with all the errors in the text.
Document read_statements(Terms& terms, const Source& source, const Environment& environment,
                         const TextOptions& options = {});

}  // namespace ski
