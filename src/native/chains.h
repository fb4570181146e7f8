// Finds an accumulator that has become a long chain of thunks.
//
// `foldl f z l` makes a thunk for each item, which holds the one before. The chain keeps the whole
// list alive, and evaluating it in the end takes a deep stack.
#pragma once

#include <optional>

#include "native/runtime/heap.h"

namespace ski::native {

struct Chain {
  /// The latest thunk.
  Ref end;
  std::uint32_t length;
};

/// Among what the next routine would get. Each link is a thunk that leads to another with its code.
std::optional<Chain> find_chain(const ClosureTable& table, const Heap& heap,
                                std::uint32_t least_length);

}  // namespace ski::native
