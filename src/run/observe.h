// Telling what a value is by how it behaves.
#pragma once

#include <cstdint>
#include <optional>

#include "core/machine.h"

namespace ski {

/// Pops a value: true if it selects the first of two arguments, false if the second.
std::optional<bool> pop_boolean(Machine& machine);

enum class ListShape : std::uint8_t { Empty, Pair, Other };

/// Pops a list, and for a pair pushes its tail and then its head.
ListShape open_list(Machine& machine);

}  // namespace ski
