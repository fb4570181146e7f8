#pragma once

#include "certificate/store.h"

namespace ski::certificate {

/// A reduct of the term, after so many steps at its head. A step contracts every shared copy of its
/// redex. Last, all redexes in the arguments whose rule only gives an argument are contracted.
Id reduce(Store& store, Id term, std::uint64_t steps);

}  // namespace ski::certificate
