// Propositional problems in the language of the TPTP and ILTP libraries.
#pragma once

#include <vector>

#include "core/terms.h"
#include "syntax/text/source.h"

namespace ski {

/// Whether its first word, after any comments, starts one of TPTP's statements.
bool looks_like_tptp(std::string_view text);

struct TptpProblem {
  /// For each conjecture, that the axioms imply it. If there is none, that they imply False.
  std::vector<Term> formulas;
  std::vector<Diagnostic> notes;
};
TptpProblem read_tptp(Terms& terms, const Source& source);

}  // namespace ski
