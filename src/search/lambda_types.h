#pragma once

#include "search/lambda_space.h"

namespace ski::search {

/// Whether a closed term has a simple type. It allocates nothing, unlike logic/types.h.
bool has_simple_type(const FlatLambda& term);

}  // namespace ski::search
