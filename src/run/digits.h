// Numbers as results and messages show them.
#pragma once

#include <string>

#include "core/natural.h"

namespace ski {

/// All of them. A number that is too long for the output limit is refused before it is converted.
std::string digits_of(Budget& budget, const Natural& number);

/// For a message: the digits if they fit in a line, and otherwise such as `2^1000 + …`.
std::string in_short(Budget& budget, const Natural& number);

/// For comparing with a bound: UINT64_MAX stands for every larger number too.
inline std::uint64_t clamped(const Natural& number) { return number.small().value_or(UINT64_MAX); }

}  // namespace ski
