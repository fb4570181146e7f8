// The term that a `case` stands for.
#pragma once

#include <span>

#include "syntax/declarations/types.h"

namespace ski {

/// `arms` has the constructor of each arm, which is none for `_`. `bodies` has its term, with a λ
/// for each field.
Term case_term(Terms& terms, Term subject, std::span<const ConstructorOf> arms,
               std::span<const Term> bodies);

}  // namespace ski
