// The graph reducer's inner loop.
#pragma once

#include <cstdint>

#include "graph/heap.h"

namespace ski::graph {

/// No step in the inner loop makes more cells than this.
inline constexpr std::uint32_t kCellsPerStep = 3;

enum class Pause : std::uint8_t {
  Normal,     ///< The head lacks arguments.
  Outside,    ///< The head is an Op that the inner loop does not handle.
  NoFuel,     ///< The head has its arguments, but the steps are used up.
  NeedsRoom,  ///< The remembered set is full.
};

/// Reduces the term on the spine. Each step uses one unit of `fuel`, which must be at most
/// `young_left() / kCellsPerStep`. Op::Count adds to `tally`.
Pause reduce(Heap& heap, std::uint32_t& fuel, std::uint64_t& tally);

}  // namespace ski::graph
