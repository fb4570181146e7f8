#pragma once

#include <vector>

#include "core/terms.h"
#include "syntax/text/source.h"

namespace ski {

struct PolishFormula {
  Result<Term> formula;
  std::vector<Diagnostic> notes;
  bool has_other_reading;
};

/// Formulas in Łukasiewicz's notation, such as `CpCqp`, with a line, `,` or `;` for each. An error
/// in one leaves the others readable.
std::vector<PolishFormula> read_polish(Terms& terms, const Source& source);

}  // namespace ski
