// βη-equality on a machine. Both sides are evaluated head by head, depth first, and nothing that
// has been compared is kept.

#pragma once

#include <optional>

#include "core/machine.h"

namespace ski {

struct HeadPair {
  /// A fresh variable is the atom kMaxAtom − n, where n counts those that were applied above it.
  Machine::Head left;
  Machine::Head right;
  /// How many were applied above these heads, and how many with those that they needed themselves.
  std::uint32_t first_variable;
  std::uint32_t end_variable;
};

struct Difference {
  HeadPair top;
  HeadPair different;
  /// How far down the second is.
  Natural levels;
};

/// Pops the left value and then the right. It never ends if they are infinite and alike, or if a
/// part with no head normal form comes before any difference.
std::optional<Difference> pop_difference(Budget& budget, Machine& machine);

}  // namespace ski
