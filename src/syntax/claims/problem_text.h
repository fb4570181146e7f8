// Problems such as `K x = K y |- x = y`.
#pragma once

#include "syntax/claims/stated_problem.h"
#include "syntax/reading/reader.h"

namespace ski {

StatedProblem read_problem(Terms& terms, const Source& source, const Environment& environment,
                           ReadingRules options);

}  // namespace ski
