// Substitutions wait in a term until all of it has been read, and are then carried out together.
// One at a time, each of `M[x:=N][y:=P]…` would rebuild all that the earlier ones had made.
#pragma once

#include "core/terms.h"

namespace ski {

/// Stands for `term[variable := value]`, where `variable` is a Variable or a Bound.
Term waiting_substitution(Terms& terms, Term term, Term variable, Term value);

/// The term that `root` stands for.
Term carry_out_substitutions(Terms& terms, Term root);

}  // namespace ski
