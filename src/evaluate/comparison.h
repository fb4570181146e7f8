// Whether two terms are βη-equal.
#pragma once

#include "logic/equivalence.h"
#include "ski/logic.h"

namespace ski {

/// A No may come without evidence. Throws Failure at a limit.
logic::Comparison compare(Terms& terms, Term left, Term right, Engine engine = Engine::Auto);

/// At a limit the answer is Unknown.
Comparison compare_with_evidence(Terms& terms, Term left, Term right, Engine engine);

}  // namespace ski
