#pragma once

#include "core/machine.h"

namespace ski {

/// Pops a value and returns its β-normal form, found by applying each function to a fresh
/// variable. The result is a tree, so its size counts against the output limit.
Term pop_beta_normal_form(Terms& terms, Machine& machine);

}  // namespace ski
