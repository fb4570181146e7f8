#pragma once

#include "core/terms.h"

namespace ski::logic {

/// Looks for a proof that two λ-free terms are equal although they may have no normal form: a term
/// that both reduce to, or two whose arguments have one. False means only that it found none.
bool have_common_reduct(Terms& terms, Term left, Term right);

}  // namespace ski::logic
